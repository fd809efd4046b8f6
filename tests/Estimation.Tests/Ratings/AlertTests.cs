using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>Bursts, verdicts on them, and the changes of quality that must not be taken for one.</summary>
public sealed class AlertTests
{
    private const long Minute = 60_001;
    private const long First = Shop.End + (3 * Shop.Day);

    private static readonly Shop Honest = new(seed: 1);
    private static readonly Rating[] Ones = Votes(0, 30, value: 1);

    [Fact]
    public void A_burst_raises_one_alert_with_its_window_which_a_refinement_keeps()
    {
        var pool = Honest.Ratings.Concat(Ones).Into(Auto);
        var expected = new BurstAlert(1, Honest.Target, First, Ones[^1].Time.Value, IsAbove: false) { Count = 30 };

        Assert.Equal([expected], pool.Alerts);
        Assert.Equal([expected], pool.Refined().Alerts);
    }

    [Fact]
    public void A_burst_of_twos_is_found_too()
    {
        var pool = Honest.Ratings.Concat(Votes(0, 30, value: 2)).Into(Auto);

        var alert = Assert.Single(pool.Alerts);
        Assert.InRange(alert.From, First - (30 * Shop.Day), First);
        Assert.Equal(First + (29 * Minute), alert.To);
    }

    [Fact]
    public void A_crowd_that_agrees_with_a_products_level_raises_none()
    {
        var usual = Honest.Ratings.Where(rating => rating.Product == Honest.Target);
        var crowd = usual.Select((rating, index) =>
            rating with { Rater = $"{index} new", Time = First + (index * Minute) });

        Assert.Empty(Honest.Ratings.Concat(crowd).Into(Auto).Alerts);
    }

    [Fact]
    public void One_account_that_keeps_changing_its_mind_is_no_crowd()
    {
        var fickle = Enumerable.Range(0, 100)
            .Select(index => new Rating("fickle", Honest.Target, 1 + (index % 2), First + (index * Minute)));

        Assert.Empty(Honest.Ratings.Concat(fickle).Into(Auto).Alerts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dismissed_ratings_count_in_full_upheld_ones_not_at_all_and_either_can_be_undone(bool isRefined)
    {
        var without = Settled(Honest.Ratings).Product(Honest.Target);
        var pool = Settled(Honest.Ratings.Concat(Ones));
        var open = pool.Product(Honest.Target);

        var dismissed = Judged(BurstState.Dismissed);
        var upheld = Judged(BurstState.Upheld);
        var reopened = Judged(BurstState.Open);

        Assert.Equal(without.Stars, open.Stars, 0.05);
        Assert.Equal(dismissed.MeanRating.Value - without.MeanRating.Value, dismissed.Stars - without.Stars, 0.15);
        Assert.Equal((without.Count, without.MeanRating), (upheld.Count, upheld.MeanRating));
        Assert.Equal(without.Stars, upheld.Stars, 0.04);
        Assert.Equal((open.Count, open.MeanRating), (reopened.Count, reopened.MeanRating));
        Assert.Equal(open.Stars, reopened.Stars, 0.04);

        RatingPool Settled(IEnumerable<Rating> ratings) =>
            isRefined ? ratings.Into(Auto).Refined() : ratings.Into(Auto);

        ProductEstimate Judged(BurstState verdict)
        {
            pool.Judge(1, verdict);
            return pool.Product(Honest.Target);
        }
    }

    [Fact]
    public void After_a_refinement_an_upheld_burst_leaves_no_trace_and_a_dismissed_one_stays_dismissed()
    {
        var (upheld, dismissed) = (Honest.Ratings.Concat(Ones).Into(Auto), Honest.Ratings.Concat(Ones).Into(Auto));
        var honest = Honest.Ratings.Into(Auto).Refined();

        upheld.Judge(1, BurstState.Upheld);
        dismissed.Judge(1, BurstState.Dismissed);

        Assert.Equal(honest.Products, upheld.Refined().Products);
        Assert.Equal(BurstState.Dismissed, Assert.Single(dismissed.Refined().Alerts).State);
        Assert.InRange(honest.Product(Honest.Target).Stars - dismissed.Product(Honest.Target).Stars, 0.4, 0.7);
    }

    [Fact]
    public void An_upheld_window_does_not_grow_so_a_burst_that_goes_on_raises_another_alert()
    {
        var pool = Honest.Ratings.Concat(Ones).Into(Auto);
        pool.Judge(1, BurstState.Upheld);

        var honest = pool.Rate("honest", Honest.Target, 5, First + (40 * Minute));
        var alertsAfterIt = pool.Alerts.Count;
        var backdated = pool.Rate("backdated", Honest.Target, 1, First + 1);
        Votes(50, 10, value: 1).Into(pool);

        Assert.Equal((RatingOutcome.Applied, 1, RatingOutcome.Held), (honest, alertsAfterIt, backdated));
        Assert.Equal(
            [(BurstState.Upheld, 31), (BurstState.Open, 11)],
            pool.Alerts.Select(alert => (alert.State, alert.Count)));
    }

    [Fact]
    public void An_alert_lapses_at_a_refinement_once_its_accounts_are_excluded()
    {
        var pool = Honest.Ratings.Concat(Ones).Into(Auto);

        Array.ForEach(Ones, vote => pool.Exclude(vote.Rater));

        Assert.Equal(0, Assert.Single(pool.Alerts).Count);
        Assert.Empty(pool.Refined().Alerts);
        Assert.Throws<InvalidInputException>(() => pool.Judge(1, BurstState.Upheld));
    }

    private static Rating[] Votes(int first, int count, int value) =>
    [
        .. Enumerable.Range(first, count)
            .Select(index => new Rating($"account {index}", Honest.Target, value, First + (index * Minute))),
    ];
}
