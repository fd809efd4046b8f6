namespace Ogive.Estimation.Adaptive;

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
