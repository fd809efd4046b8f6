using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Adaptive;

/// <summary>Shows an examinee's result, the same from a file and from a server.</summary>
internal static class ResultView
{
    /// <summary>The result's fields, to which a command adds its own.</summary>
    public static Dictionary<string, object?> Json(TestResult result, StopReason reason) => new()
    {
        ["theta"] = result.Theta,
        ["se"] = result.Se,
        ["interval"] = new { result.Interval.Lower, result.Interval.Upper },
        ["tScore"] = result.TScore,
        ["length"] = result.Length,
        ["atBound"] = result.AtBound,
        ["passed"] = result.HasPassed ? result.Passed : null,
        ["stopReason"] = reason == StopReason.Unspecified ? null : reason.Spelled(),
    };

    public static void Print(TestResult result, StopReason reason)
    {
        Output.Line($"Ability   {result.Theta:0.000} (SE {result.Se:0.000}) from {result.Length} {(result.Length == 1 ? "answer" : "answers")}");
        Output.Line(result.AtBound
            ? "Interval  none: the estimate lies beyond the range, whose end stands in for it"
            : $"Interval  {result.Interval.Lower:0.000} to {result.Interval.Upper:0.000} (95%)");
        Output.Line($"T-score   {result.TScore:0.0}");
        if (result.HasPassed)
        {
            Output.Line($"Cut       {(result.Passed ? "reached" : "not reached")}");
        }

        if (reason != StopReason.Unspecified)
        {
            Output.Line($"Ended     {reason.Spelled()}");
        }
    }
}
