namespace Ogive.Estimation.Adaptive;

/// <summary>How one simulated examinee, of known ability, fared.</summary>
public readonly record struct SimulatedOutcome(double Ability, TestResult Result, StopReason StopReason)
{
    internal bool IsCovered => Result.Interval.Lower <= Ability && Ability <= Result.Interval.Upper;
}

/// <summary>How well a test recovered the abilities of some simulated examinees.</summary>
/// <param name="Examinees">Their number.</param>
/// <param name="Bias">The mean of the estimate less the true ability.</param>
/// <param name="Rmse">The root of the mean square of that error.</param>
/// <param name="MeanStandardError">The mean of the errors that the test reported.</param>
/// <param name="Coverage">The share whose 95% interval held their ability.</param>
/// <param name="MeanLength">The mean number of scored answers.</param>
public sealed record Recovery(int Examinees, double Bias, double Rmse, double MeanStandardError, double Coverage, double MeanLength)
{
    /// <summary>Sums up one or more outcomes.</summary>
    public static Recovery Of(IReadOnlyCollection<SimulatedOutcome> outcomes) => new(
        outcomes.Count,
        outcomes.Average(outcome => outcome.Result.Theta - outcome.Ability),
        Math.Sqrt(outcomes.Average(outcome => Math.Pow(outcome.Result.Theta - outcome.Ability, 2))),
        outcomes.Average(outcome => outcome.Result.StandardError),
        outcomes.Average(outcome => outcome.IsCovered ? 1.0 : 0),
        outcomes.Average(outcome => outcome.Result.Length));
}

/// <summary>The results of a <see cref="Simulation"/>.</summary>
public sealed class SimulationReport
{
    internal SimulationReport(AdaptiveTest test, SimulatedOutcome[] outcomes, int[] exposures)
    {
        Outcomes = outcomes;
        Recovery = Recovery.Of(outcomes);
        StopReasons = new SortedDictionary<StopReason, int>(outcomes.CountBy(outcome => outcome.StopReason).ToDictionary());
        Exposures = test.Pool.Items.ToDictionary(
            item => item.Id, item => (double)exposures[item.Index] / outcomes.Length, StringComparer.Ordinal);
        ClassificationAccuracy = test.Design.Stop.CutScore is { } cut
            ? outcomes.Average(outcome => outcome.Result.Passed == (outcome.Ability >= cut) ? 1.0 : 0)
            : null;
    }

    public IReadOnlyList<SimulatedOutcome> Outcomes { get; }

    public Recovery Recovery { get; }

    /// <summary>How many sessions ended for each reason.</summary>
    public IReadOnlyDictionary<StopReason, int> StopReasons { get; }

    /// <summary>For each item that could be scored, the share of sessions that gave it.</summary>
    public IReadOnlyDictionary<string, double> Exposures { get; }

    public double MaxExposure => Exposures.Values.Max();

    /// <summary>The share of their items that two sessions drawn at random have in common.</summary>
    public double Overlap => Exposures.Values.Sum(rate => rate * rate) / Exposures.Values.Sum();

    /// <summary>With a cut score: the share of examinees put on the right side of it.</summary>
    public double? ClassificationAccuracy { get; }
}
