using Ogive.Client;
using Ogive.Files;

namespace Ogive.Cli.Terminal;

/// <summary>Tells which rows of a file the server would not take.</summary>
internal static class Refusals
{
    private const int MaxShown = 20;

    /// <param name="lines">The line of each event, in the order sent. It is read only if something was refused.</param>
    public static void Warn(InputFile file, SubmissionSummary sent, IEnumerable<int> lines)
    {
        var shown = sent.Refusals.Take(MaxShown).ToDictionary(refusal => refusal.Index, refusal => refusal.Outcome);
        foreach (var (index, line) in lines.Index().Where(row => shown.ContainsKey(row.Index)).Take(shown.Count))
        {
            Output.Warn($"{file.Name}, line {line}: {shown[index].Reason}");
        }

        if (sent.Rejected > shown.Count)
        {
            Output.Warn($"{file.Name}: {sent.Rejected - shown.Count:N0} more rows were refused.");
        }
    }
}
