using Ogive.Cli.Ratings;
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
        call.Result(
            new { sent.Accepted, sent.Duplicates, rejected, sent.LogLoss, seconds },
            () => PrintOutcomes(sent, rejected, seconds));
    }

    /// <summary>As for responses, with the file's own counts and the refinement.</summary>
    public static void Print(ApiCall call, InputFile file, ImportedRatings import, TimeSpan elapsed)
    {
        var (sent, (raters, products, replaced, anonymous), refinement) = import;
        var (rejected, seconds) = (sent.Rejected + file.BadRowCount, elapsed.TotalSeconds);
        var json = new
        {
            sent.Accepted,
            sent.Duplicates,
            rejected,
            sent.LogLoss,
            seconds,
            replaced,
            raters,
            products,
            anonymous,
            refined = refinement is not null,
        };
        call.Result(json, () =>
        {
            PrintOutcomes(sent, rejected, seconds);
            Output.Line(
                $"In the file: {Counted.Of(raters, "rater")}, {Counted.Of(products, "product")}, "
                + $"{Counted.Of(anonymous, "anonymous rating")}, {replaced:N0} replaced by a later row.");
            if (refinement is not null)
            {
                Output.Line(refinement.Message);
            }
        });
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

    private static void PrintOutcomes(SubmissionSummary sent, long rejected, double seconds) => Output.Line(
        $"{sent.Accepted:N0} accepted, {sent.Duplicates:N0} duplicates, {rejected:N0} rejected in {seconds:0.0} s."
        + (sent.LogLoss is { } loss ? $" Log loss {loss:0.000}." : ""));
}
