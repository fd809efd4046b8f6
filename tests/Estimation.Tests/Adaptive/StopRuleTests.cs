using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Adaptive;

public sealed class StopRuleTests
{
    /// <summary>After as many right answers as wrong ones to n of these, ML is 0 and its error is 2/√n.</summary>
    private static readonly ItemBank Alike = new(Enumerable.Range(0, 100).Select(index => TestBanks.Binary($"i{index}", 1, 0)));

    [Fact]
    public void A_test_stops_at_its_length() => Assert.Equal((StopReason.Length, 7), Alternate(new() { MaxLength = 7 }));

    [Fact]
    public void A_test_stops_once_the_error_is_small_enough() =>
        Assert.Equal((StopReason.Precision, 16), Alternate(new() { StandardError = 0.501 }));

    [Fact]
    public void The_minimum_length_holds_a_precise_test_open() =>
        Assert.Equal((StopReason.Precision, 20), Alternate(new() { StandardError = 0.501, MinLength = 20 }));

    [Fact]
    public void A_test_stops_once_the_error_has_levelled_off()
    {
        // 2/√16 − 2/√18 is 0.0286. At 15 and 17 answers the errors are 0.5176 and 0.4859, which differ by 0.0316.
        Assert.Equal((StopReason.Plateau, 18), Alternate(new() { Plateau = 0.03, PlateauLength = 2 }));
    }

    [Fact]
    public void A_test_stops_once_the_interval_clears_the_cut_score()
    {
        // 1.96 × 2/√n falls below 1 at 16 answers. At 15, the estimate ln(8/7) is nearer the cut.
        Assert.Equal((StopReason.Classified, 16), Alternate(new() { CutScore = 1 }));
    }

    [Fact]
    public void Someone_who_is_always_right_passes_although_their_ML_estimate_is_infinite()
    {
        var session = new AdaptiveTest(Alike, new() { Estimator = Estimator.Ml, Stop = new() { CutScore = 0 } }).Start().Finish(50, new(1));
        Assert.Equal((StopReason.Classified, true, true), (session.StopReason, session.Result.Passed, session.Result.AtBound));
        Assert.InRange(session.Result.Length, 4, 12);
    }

    [Fact]
    public void A_test_with_no_other_rule_uses_up_the_bank() => Assert.Equal((StopReason.BankExhausted, 100), Alternate(new()));

    [Fact]
    public void A_test_stops_when_its_time_is_up_even_with_pretest_items_to_give()
    {
        var design = new TestDesign { PretestItems = [new("new")], Stop = new() { TimeLimit = TimeSpan.FromMinutes(1) } };
        var session = new AdaptiveTest(Alike, design).Start();
        session.Elapsed = TimeSpan.FromSeconds(59);
        Assert.Null(session.StopReason);
        session.Elapsed = TimeSpan.FromSeconds(60);
        Assert.Equal((StopReason.TimeLimit, null), (session.StopReason, session.Next()));
    }

    [Fact]
    public void A_result_carries_an_interval_and_a_T_score_on_the_scale_of_the_bank()
    {
        var bank = new ItemBank(Alike.Items, new LatentDistribution(new Gaussian(-1, 4)));
        var session = new AdaptiveTest(bank, new() { Estimator = Estimator.Ml }).Start();
        session.Answer(1, 0, 1, 0);
        Assert.Equal(55, session.Result.TScore, 1e-6);
        Assert.Equal(-1.96, session.Result.Interval.Lower, 1e-3);
        Assert.Equal(1.96, session.Result.Interval.Upper, 1e-3);
    }

    [Fact]
    public void Classification_is_right_about_as_often_as_its_confidence_says_or_more()
    {
        var test = new AdaptiveTest(TestBanks.Simulated(150), new() { Stop = new() { CutScore = 0.5, MaxLength = 60 } });
        var report = new Simulation { Examinees = 1_000 }.Run(test);
        var classified = report.Outcomes.Where(outcome => outcome.StopReason == StopReason.Classified).ToList();
        Assert.InRange(classified.Count, 700, 950);
        Assert.InRange(classified.Average(outcome => outcome.Result.Passed == (outcome.Ability >= 0.5) ? 1 : 0), 0.95, 1);
    }

    private static (StopReason?, int) Alternate(StopRules rules)
    {
        var session = new AdaptiveTest(Alike, new() { Estimator = Estimator.Ml, Stop = rules }).Start();
        while (session.Next() is { } item)
        {
            session.Record(item, 1 - (session.Steps.Count % 2));
        }

        return (session.StopReason, session.Result.Length);
    }
}
