using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Files;

namespace Ogive.Cli.Api;

/// <summary>Tells what became of a file's rows, the same for ratings and for responses.</summary>
internal static class ImportReport
{
    private const int MaxRefusalsShown = 20;

    public static void Print(ApiCall call, InputFile file, SubmissionSummary sent, TimeSpan elapsed)
    {
        var (rejected, seconds) = (sent.Rejected + file.BadRowCount, elapsed.TotalSeconds);
        call.Result(new { sent.Accepted, sent.Duplicates, rejected, sent.LogLoss, seconds }, () => Output.Line(
            $"{sent.Accepted:N0} accepted, {sent.Duplicates:N0} duplicates, {rejected:N0} rejected in {seconds:0.0} s."
            + (sent.LogLoss is { } loss ? $" Log loss {loss:0.000}." : "")));
    }

    /// <summary>Names the rows that the server would not take.</summary>
    /// <param name="lines">The line of each event, in the order sent. It is read only if something was refused.</param>
    public static void WarnOfRefusals(InputFile file, SubmissionSummary sent, IEnumerable<int> lines)
    {
        var shown = sent.Refusals.Take(MaxRefusalsShown).ToDictionary(refusal => refusal.Index, refusal => refusal.Outcome);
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
