using Ogive.Estimation.Adaptive.Selection;

namespace Ogive.Estimation.Adaptive;

/// <summary>
/// All that a device needs to give one up-and-down session with no network. It orders the items within reach, and holds none
/// of their parameters. <see cref="Check"/> turns the path that the device took into a scored session.
/// </summary>
public sealed class OfflinePlan
{
    private readonly AdaptiveTest test;
    private readonly long seed;

    /// <exception cref="InvalidInputException">The design needs something that a device does not have.</exception>
    public OfflinePlan(AdaptiveTest test, long seed)
    {
        if (Obstacle(test.Design) is { } obstacle)
        {
            throw new InvalidInputException($"This test cannot be taken offline: {obstacle}");
        }

        (this.test, this.seed) = (test, seed);
        var session = test.Start(seed);
        Stages = [.. Enumerable.Range(0, test.Stages.Count).Select(stage => PlanOf(session, stage))];
        Pretests = [.. session.Pretests.Places.Zip(session.Pretests.Items, (after, item) => new PlanPretest(item, after))];
    }

    public IReadOnlyList<PlanStage> Stages { get; }

    /// <summary>In the order in which they fall due.</summary>
    public IReadOnlyList<PlanPretest> Pretests { get; }

    /// <summary>Retraces a path, in which a null response is a skip. It may stop short of the end.</summary>
    /// <exception cref="InvalidInputException">The path leaves the plan.</exception>
    public TestSession Check(IEnumerable<(string Item, int? Response)> path)
    {
        var session = test.Start(seed);
        foreach (var (id, response) in path)
        {
            var due = session.Next();
            if (due?.Id != id)
            {
                var expected = due is null ? "has already ended" : $"gives item '{due.Id}'";
                throw new InvalidInputException(
                    $"Step {session.Steps.Count + 1} is item '{id}', where the plan {expected}. "
                    + "Send the path as it was walked, from this session's plan.");
            }

            session.Record(due, response);
        }

        return session;
    }

    private static string? Obstacle(TestDesign design) => design switch
    {
        { Selection: not ItemSelection.UpDown } => "its selection needs the items' parameters. Use up-and-down.",
        { Stop.UseEstimate: true } => "a device has no estimate to stop by. Stop by length alone.",
        { Stop.TimeLimit: not null } => "a device's clock cannot be checked. Remove the time limit.",
        { MaxExposure: not null } or { Randomesque: > 1 } => "a plan has one item for each path. Remove the exposure control.",
        { ContentShares.Count: > 0 } => "a plan has one item for each path. Remove the content shares.",
        _ => null,
    };

    /// <summary>A walk of n items never gets further than n − 1 rungs from its start, so the rest of the stratum stays secret.</summary>
    private static PlanStage PlanOf(TestSession session, int stage)
    {
        var test = session.Test;
        var (rungs, length) = (test.Pool.Strata[stage].Rungs, test.Stages.LengthOf(stage));
        var mostItems = length + (test.Design.SkipPolicy == SkipPolicy.Replace ? test.Design.MaxSkips : 0);
        var difficulty = UpDownSelector.StartOf(test, stage, session.Used);
        var start = Array.FindIndex(rungs, rung => rung[0].Difficulty == difficulty);
        var (lowest, end) = (Math.Max(0, start - mostItems + 1), Math.Min(rungs.Length, start + mostItems));
        return new PlanStage([.. rungs[lowest..end].Select(rung => rung.Take(mostItems).ToArray())], start - lowest, length);
    }
}

/// <param name="Rungs">Easiest first. Items of equal difficulty share a rung, and are given in their order.</param>
/// <param name="Start">The index of the first rung.</param>
/// <param name="Length">The scored answers after which the stage ends.</param>
public sealed record PlanStage(IReadOnlyList<IReadOnlyList<TestItem>> Rungs, int Start, int Length);

/// <param name="Item">An item that interrupts the walk and does not steer it.</param>
/// <param name="After">It is due once this many answers are scored, or when the last stage ends.</param>
public sealed record PlanPretest(TestItem Item, int After);
