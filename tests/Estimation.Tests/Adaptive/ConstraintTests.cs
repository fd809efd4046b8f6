using CsCheck;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Tests.Adaptive;

/// <summary>Content shares, exposure control, pretest items and skips.</summary>
public sealed class ConstraintTests
{
    private static readonly ItemBank Bank = TestBanks.Simulated(160);
    private static readonly StopRules Twenty = new() { MaxLength = 20 };

    [Theory]
    [MemberData(nameof(TestBanks.Selections), MemberType = typeof(TestBanks))]
    public void Every_content_group_is_within_one_item_of_its_share_at_every_length(ItemSelection selection) =>
        Gen.Select(Gen.Double[0.05, 1].Array[2, 4], Gen.Int).ForEach(
            30,
            drawn =>
            {
                var (weights, seed) = drawn;
                var shares = weights.Index().ToDictionary(entry => $"g{entry.Index}", entry => entry.Item);
                var test = new AdaptiveTest(Bank, new() { Selection = selection, ContentShares = shares, Stop = new() { MaxLength = 30 } });
                var groups = test.Start().Finish(1, new(seed)).Steps.Select(step => Bank.Find(step.Item.Id)!.Group).ToList();
                for (var length = 1; length <= groups.Count; length++)
                {
                    Assert.All(shares, share => Assert.InRange(
                        groups.Take(length).Count(group => group == share.Key) - (length * share.Value / weights.Sum()), -1, 1));
                }
            });

    [Fact]
    public void A_spent_content_group_gives_way_to_the_others_and_unlisted_groups_are_never_given()
    {
        var design = new TestDesign { ContentShares = new Dictionary<string, double> { ["g0"] = 9, ["g1"] = 1 } };
        var session = new AdaptiveTest(TestBanks.Simulated(12), design).Start().Finish(0, new(1));
        Assert.Equal(["i0", "i1", "i4", "i5", "i8", "i9"], session.Steps.Select(step => step.Item.Id).Order());
    }

    [Fact]
    public void Randomesque_choice_is_even_among_the_best_items()
    {
        var test = new AdaptiveTest(Bank, new() { Randomesque = 4 });
        var counts = Enumerable.Range(0, 4_000).CountBy(seed => test.Start(seed).Next()!.Id).ToDictionary();
        Assert.Equal(Bank.Items.OrderByDescending(item => item.Information(0)).Take(4).Select(item => item.Id).Order(), counts.Keys.Order());
        Assert.All(counts.Values, count => Assert.InRange(count, 900, 1_100));
    }

    [Theory]
    [MemberData(nameof(TestBanks.Selections), MemberType = typeof(TestBanks))]
    public void The_exposure_cap_holds_under_every_selection(ItemSelection selection)
    {
        var design = new TestDesign { Selection = selection, Stop = Twenty };
        var simulation = new Simulation { Examinees = 500 };
        Assert.Equal(1, simulation.Run(new(Bank, design)).MaxExposure);
        Assert.Equal(0.2, simulation.Run(new(Bank, design with { MaxExposure = 0.2 })).MaxExposure, 0.002);
    }

    [Fact]
    public void Sessions_that_are_all_under_way_at_once_share_the_cap()
    {
        var test = new AdaptiveTest(Bank, new() { MaxExposure = 0.25, Stop = Twenty });
        var (ledger, random) = (new ExposureLedger(), new SeededRandom(1));
        var sessions = Enumerable.Range(0, 200).Select(seed => test.Start(seed)).ToList();
        sessions.ForEach(_ => ledger.Admit());
        for (var round = 0; round < 20; round++)
        {
            foreach (var (session, item) in sessions.Zip(sessions.ConvertAll(ledger.Next)))
            {
                session.Record(item!, TestBanks.Respond(item!, 0, random));
            }
        }

        Assert.Equal(50, sessions.SelectMany(session => session.Steps).CountBy(step => step.Item).Max(count => count.Value));
    }

    [Fact]
    public void Where_every_candidate_is_at_the_cap_the_least_exposed_is_given()
    {
        var ledger = new ExposureLedger(10, new Dictionary<string, long> { ["a"] = 7, ["b"] = 5, ["c"] = 6 });
        Assert.Equal(-1, ledger.TryClaim(["a", "b", "c"], cap: 0.5));
        Assert.Equal(1, ledger.Claim(["a", "b", "c"], cap: 0.5));
        Assert.Equal(6, ledger.Counts["b"]);
    }

    [Fact]
    public void Pretest_items_are_spread_over_sessions_and_places_and_change_nothing_else()
    {
        var plain = new AdaptiveTest(Bank, new() { Stop = Twenty }).Start().Finish(50, new(1));
        var test = new AdaptiveTest(Bank, new() { Stop = Twenty, PretestItems = [new("a"), new("b"), new("c"), new("d")], PretestCount = 2 });
        var sessions = Enumerable.Range(0, 400).Select(seed => test.Start(seed).Finish(50, new(seed))).ToList();

        Assert.All(sessions, session => Assert.Equal((22, plain.Result), (session.Steps.Count, session.Result)));
        var given = sessions.SelectMany(session => session.Steps.Index().Where(entry => entry.Item.Item.IsPretest)).ToList();
        Assert.All(given.CountBy(entry => entry.Item.Item.Id), count => Assert.InRange(count.Value, 165, 235));
        Assert.Equal(22, given.DistinctBy(entry => entry.Index).Count());
    }

    [Fact]
    public void A_test_that_stops_early_still_gives_its_pretest_items()
    {
        var test = new AdaptiveTest(Bank, new() { Stop = new() { StandardError = 0.9 }, PretestItems = [new("a"), new("b", [1, 2, 3])] });
        var session = test.Start(1).Finish(0, new(1));
        Assert.Equal((StopReason.Precision, 1, 3), (session.StopReason, session.Result.Length, session.Steps.Count));
    }

    [Fact]
    public void A_pretest_item_that_the_bank_has_calibrated_is_not_scored()
    {
        var session = new AdaptiveTest(TestBanks.AtDifficulties(0, 1), new() { PretestItems = [new("0")] }).Start().Finish(0, new(1));
        Assert.Equal((2, 1), (session.Steps.Count, session.Result.Length));
    }

    [Fact]
    public void A_replaced_skip_leaves_the_estimate_and_the_length_alone_until_the_limit()
    {
        var session = new AdaptiveTest(Bank, new() { Stop = Twenty, MaxSkips = 2 }).Start();
        session.Answer(1);
        var before = session.Result;
        session.Answer(null, null);
        Assert.Equal((before, false), (session.Result, session.CanSkip));
        Assert.Contains("no more than 2", Assert.Throws<InvalidInputException>(() => session.Answer([null])).Message);
        Assert.Equal(22, session.Finish(0, new(1)).Steps.Count);
    }

    [Fact]
    public void A_skip_can_count_as_a_wrong_answer()
    {
        var test = new AdaptiveTest(Bank, new() { SkipPolicy = SkipPolicy.Wrong });
        var (skipping, failing) = (test.Start(), test.Start());
        Assert.Equal(failing.Answer(1, 0, 1), skipping.Answer(1, null, 1));
        Assert.Equal(failing.Result, skipping.Result);
    }

    [Fact]
    public void A_refused_step_changes_nothing()
    {
        var test = new AdaptiveTest(Bank, new() { SkipPolicy = SkipPolicy.Forbid });
        var session = test.Start();
        var answered = test.ItemOf(session.Answer(1)[0]);
        var question = session.Next()!;

        Assert.Contains("no skips", Assert.Throws<InvalidInputException>(() => session.Record(question, null)).Message);
        Assert.Contains("one of 0, 1", Assert.Throws<InvalidInputException>(() => session.Record(question, 2)).Message);
        Assert.Contains("twice", Assert.Throws<InvalidInputException>(() => session.Record(answered, 1)).Message);
        Assert.Equal((1, question), (session.Steps.Count, session.Next()));
    }

    [Fact]
    public void A_design_that_cannot_work_is_refused_with_its_remedy()
    {
        (TestDesign Design, string Remedy)[] faults =
        [
            (new() { Stop = new() { MaxLength = 0 } }, "Give 1 to 500"),
            (new() { Stop = new() { MaxLength = 5, MinLength = 6 } }, "Give 0 to 5"),
            (new() { Stop = new() { StandardError = double.NaN } }, "above 0"),
            (new() { Stop = new() { CutScore = double.PositiveInfinity } }, "finite"),
            (new() { Stop = new() { Confidence = 95 } }, "such as 0.95"),
            (new() { Stop = new() { TimeLimit = TimeSpan.Zero } }, "longer"),
            (new() { Range = (4, -4) }, "lower end first"),
            (new() { MaxExposure = 25 }, "such as 0.25"),
            (new() { MaxExposure = 0.1, Stop = Twenty }, "at least 0.125"),
            (new() { Selection = ItemSelection.UpDown, Strata = 21, Stop = Twenty }, "at most 20"),
            (new() { Selection = ItemSelection.Staircase, StaircaseSteps = [0.5] }, "one step to each"),
            (new() { ContentShares = new Dictionary<string, double> { ["G0"] = 1 } }, "such as g0, g1"),
            (new() { ContentShares = new Dictionary<string, double> { ["g0"] = 0 } }, "above 0"),
            (new() { PretestItems = [new("a"), new("a")] }, "Remove one"),
            (new() { PretestItems = [new("a", [1, 1])] }, "all different"),
            (new() { PretestItems = [new("a")], PretestCount = 2 }, "Give 0 to 1"),
            (new() { PretestItems = [.. Bank.Items.Select(item => new PretestItem(item.Id))] }, "needs calibrated items"),
        ];
        Assert.All(faults, fault => Assert.Contains(
            fault.Remedy, Assert.Throws<InvalidInputException>(() => new AdaptiveTest(Bank, fault.Design)).Message));
    }

    [Fact]
    public void A_simulation_depends_on_its_seed_and_not_on_its_threads()
    {
        var test = new AdaptiveTest(Bank, new() { Stop = Twenty, Randomesque = 3 });
        var simulation = new Simulation { Examinees = 300, Seed = 7 };
        Assert.Equal((simulation with { MaxThreads = 1 }).Run(test).Outcomes, (simulation with { MaxThreads = 4 }).Run(test).Outcomes);
        Assert.NotEqual(simulation.Run(test).Recovery, (simulation with { Seed = 8 }).Run(test).Recovery);
    }

    [Fact]
    public void A_simulation_on_no_threads_is_refused() =>
        Assert.Throws<InvalidInputException>(() => new Simulation { MaxThreads = 0 }.Run(new(Bank, new())));
}
