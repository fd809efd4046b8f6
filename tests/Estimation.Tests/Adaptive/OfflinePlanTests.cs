using Ogive.Estimation.Adaptive;

namespace Ogive.Estimation.Tests.Adaptive;

public sealed class OfflinePlanTests
{
    private static readonly TestDesign Design = new()
    {
        Selection = ItemSelection.UpDown,
        Strata = 1,
        MaxSkips = 0,
        Stop = new() { MaxLength = 3 },
    };
    private static readonly AdaptiveTest Test = new(TestBanks.AtDifficulties(3, -1, 0.2, 2, -3, 1, -2, 4), Design);

    [Fact]
    public void A_plan_orders_the_items_within_reach_and_leaves_out_the_rest()
    {
        var stage = Assert.Single(new OfflinePlan(Test, seed: 1).Stages);
        Assert.Equal(["-2", "-1", "0.2", "1", "2"], stage.Rungs.Select(rung => Assert.Single(rung).Id));
        Assert.Equal((2, 3), (stage.Start, stage.Length));
    }

    [Fact]
    public void A_path_that_keeps_to_the_plan_scores_as_the_same_session_online()
    {
        var online = Test.Start();
        online.Answer(1, 0, 1);
        var offline = new OfflinePlan(Test, seed: 1).Check([("0.2", 1), ("1", 0), ("-1", 1)]);
        Assert.Equal((online.Result, StopReason.Length), (offline.Result, offline.StopReason));
    }

    [Fact]
    public void A_path_that_leaves_the_plan_is_refused_at_that_step()
    {
        var plan = new OfflinePlan(Test, seed: 1);
        Assert.StartsWith(
            "Step 2 is item '-1', where the plan gives item '1'.",
            Assert.Throws<InvalidInputException>(() => plan.Check([("0.2", 1), ("-1", 1)])).Message);
        Assert.StartsWith(
            "Step 4 is item '3', where the plan has already ended.",
            Assert.Throws<InvalidInputException>(() => plan.Check([("0.2", 1), ("1", 1), ("2", 1), ("3", 1)])).Message);
    }

    [Fact]
    public void A_design_that_needs_parameters_a_clock_or_a_ledger_has_no_plan()
    {
        TestDesign[] designs =
        [
            Design with { Selection = ItemSelection.Staircase },
            Design with { Stop = new() { StandardError = 0.3 } },
            Design with { Stop = new() { TimeLimit = TimeSpan.FromHours(1) } },
            Design with { MaxExposure = 0.5 },
            Design with { Randomesque = 2 },
            Design with { ContentShares = new Dictionary<string, double> { ["g0"] = 1 } },
        ];
        Assert.All(designs, design => Assert.StartsWith(
            "This test cannot be taken offline",
            Assert.Throws<InvalidInputException>(() => new OfflinePlan(new AdaptiveTest(TestBanks.Simulated(40), design), 1)).Message));
    }
}
