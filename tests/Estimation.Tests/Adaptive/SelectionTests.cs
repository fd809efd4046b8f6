using CsCheck;
using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Adaptive;

public sealed class SelectionTests
{
    private static readonly ItemBank Steps = TestBanks.AtDifficulties(-3, -2, -1, 0, 1, 2, 3);

    /// <summary>Two strata, "low" of slope 0.5 and "high" of slope 2, with difficulties 0.1 apart.</summary>
    private static readonly ItemBank TwoStrata = new(
        from stratum in new[] { (Name: "low", Slope: 0.5), (Name: "high", Slope: 2) }
        from level in Enumerable.Range(-30, 61)
        select TestBanks.Binary($"{stratum.Name} {level / 10.0}", stratum.Slope, level / 10.0));

    [Fact]
    public void Maximum_information_ranks_items_of_every_model_as_their_own_curves_do()
    {
        var bank = TestBanks.Mixed(43);
        Gen.Double[-4, 4].ForEach(
            100,
            theta =>
            {
                var ranked = new AdaptiveTest(bank, new() { Prior = new(theta, 1) }).Start().Rank(100);
                Assert.Equal(
                    bank.Items.OrderByDescending(item => item.Information(theta)).Select(item => item.Id), ranked.Select(item => item.Id));
            });
    }

    [Fact]
    public void An_item_far_too_steep_and_distant_to_inform_is_still_given_last()
    {
        var bank = new ItemBank([TestBanks.Binary("cliff", 1_000, 3), TestBanks.Binary("plain", 1, 0), TestBanks.Binary("flat", 0, 0)]);
        Assert.Equal(["plain", "cliff"], new AdaptiveTest(bank, new()).Start().Rank(3).Select(item => item.Id));
    }

    [Theory]
    [InlineData(false, "1")]
    [InlineData(true, "3")]
    public void While_ML_is_infinite_selection_uses_MAP_unless_told_to_use_the_bound(bool selectAtBound, string next)
    {
        // One right answer at difficulty 0 puts the mode at 0.401, the root of θ = 1 − logistic(θ).
        var session = new AdaptiveTest(Steps, new() { Estimator = Estimator.Ml, SelectAtBound = selectAtBound }).Start();
        session.Answer(1);
        Assert.Equal((4, true, next), (session.Result.Theta, session.Result.AtBound, session.Next()!.Id));
    }

    [Fact]
    public void Stratified_selection_spends_the_low_slopes_first_and_gives_the_odd_item_to_the_high()
    {
        var asked = Start(TwoStrata, ItemSelection.Stratified, length: 5, strata: 2).Answer(1, 0, 1, 0, 1);
        Assert.Equal(["low", "low", "high", "high", "high"], asked.Select(id => id.Split(' ')[0]));
    }

    [Fact]
    public void Rounds_keep_their_estimate_until_every_stratum_has_given_an_item()
    {
        var session = Start(TwoStrata, ItemSelection.StratifiedRounds, length: 4, strata: 2);
        Assert.Equal(["low 0", "high 0"], session.Answer(1, 1));
        var level = Math.Round(session.Result.Theta, 1);
        Assert.Equal([$"low {level}", $"high {level}"], session.Answer(0, 0));
    }

    [Fact]
    public void Up_and_down_steps_over_used_items_and_ends_off_the_ladder()
    {
        var session = Start(Steps, ItemSelection.UpDown, length: 7, strata: 1);
        Assert.Equal(["0", "1", "-1", "2", "3"], session.Answer(1, 0, 1, 1, 1));
        Assert.Equal(StopReason.BankExhausted, session.StopReason);
    }

    [Fact]
    public void Up_and_down_starts_each_stage_afresh() =>
        Assert.Equal(["low 0", "low 0.1", "high 0", "high -0.1"], Start(TwoStrata, ItemSelection.UpDown, 4, 2).Answer(1, 1, 0, 0));

    [Fact]
    public void Up_and_down_can_start_at_the_median()
    {
        var design = new TestDesign { Selection = ItemSelection.UpDown, Strata = 1, StartAtMedian = true };
        Assert.Equal("2", new AdaptiveTest(TestBanks.AtDifficulties(0, 1, 2, 3, 9), design).Start().Next()!.Id);
    }

    [Fact]
    public void Up_and_down_turns_back_after_a_middle_category_or_a_skip()
    {
        var graded = new ItemBank(Enumerable.Range(-4, 9).Select(b => new DifficultyForm(1, [b - 1, b + 1]).ToItem($"{b}", ItemModel.Graded)));
        Assert.Equal(["0", "1", "2", "-1", "3"], Start(graded, ItemSelection.UpDown, 9, 1).Answer(2, 2, 1, null, 0));
    }

    [Fact]
    public void The_staircase_carries_its_target_into_the_next_stratum_with_a_smaller_step()
    {
        var design = new TestDesign
        {
            Selection = ItemSelection.Staircase,
            Strata = 2,
            StaircaseSteps = [0.5, 0.2],
            Stop = new() { MaxLength = 4 },
        };
        Assert.Equal(["low 0", "low 0.5", "high 1", "high 0.8"], new AdaptiveTest(TwoStrata, design).Start().Answer(1, 1, 0, 1));
    }

    [Fact]
    public void Strata_of_a_bank_with_equal_slopes_each_span_its_difficulties()
    {
        var bank = TestBanks.AtDifficulties([.. Enumerable.Range(-50, 100).Select(level => level / 10.0)]);
        var asked = Start(bank, ItemSelection.UpDown, length: 5, strata: 5).Answer(1, 1, 1, 1, 1);
        Assert.Equal(["-0.1", "-0.2", "0", "0.1", "0.2"], asked.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Selection_by_raw_responses_leaves_out_items_on_which_a_right_answer_means_less_ability()
    {
        var bank = new ItemBank([TestBanks.Binary("backwards", -1, 0), TestBanks.Binary("sound", 1, 2)]);
        Assert.Equal(["sound"], Start(bank, ItemSelection.Staircase, 2, 1).Rank(2).Select(item => item.Id));
    }

    [Theory]
    [MemberData(nameof(TestBanks.Selections), MemberType = typeof(TestBanks))]
    public void Every_selection_measures_honestly_on_a_bank_of_binary_and_polytomous_items(ItemSelection selection)
    {
        var test = new AdaptiveTest(TestBanks.Mixed(150), new() { Selection = selection, Stop = new() { MaxLength = 20 } });
        var found = new Simulation { Examinees = 1_500 }.Run(test).Recovery;
        Assert.InRange(found.Coverage, 0.93, 0.97);
        Assert.InRange(found.Bias, -0.03, 0.03);
        Assert.InRange(found.Rmse, 0.1, 0.4);
    }

    [Fact]
    public void No_item_repeats_in_ten_thousand_seeded_sessions_and_each_resumes_from_its_steps()
    {
        var bank = TestBanks.Mixed(60);
        var tests = (
            from selection in Enum.GetValues<ItemSelection>()
            from shares in new Dictionary<string, double>[] { [], new() { ["g0"] = 3, ["g1"] = 1 } }
            select new AdaptiveTest(bank, new()
            {
                Selection = selection,
                ContentShares = shares,
                Randomesque = 3,
                PretestItems = [new("i7"), new("new 1"), new("new 2")],
                PretestCount = 2,
                Stop = new() { MaxLength = 25 },
            })).ToArray();

        for (var seed = 0; seed < 10_000; seed++)
        {
            var (test, random) = (tests[seed % tests.Length], new SeededRandom(seed));
            var steps = test.Start(seed).Finish(2 * random.NextNormal(), random, skipRate: 0.1).Steps;
            Assert.Equal(steps.Count, steps.DistinctBy(step => step.Item.Id).Count());

            var (resumed, place) = (test.Start(seed), random.NextIndex(steps.Count));
            steps.Take(place).ToList().ForEach(step => resumed.Record(step.Item, step.Response));
            Assert.Same(steps[place].Item, resumed.Next());
        }
    }

    private static TestSession Start(ItemBank bank, ItemSelection selection, int length, int strata) =>
        new AdaptiveTest(bank, new() { Selection = selection, Strata = strata, Stop = new() { MaxLength = length } }).Start();
}
