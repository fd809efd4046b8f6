using MathNet.Numerics.Statistics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>A simulated product with a rating a day on average, and what its last 120 days do to its stars.</summary>
public sealed class StepTests
{
    private const string Own = "own";
    private const int LastDays = 120;
    private const long Turn = Shop.End - (LastDays * Shop.Day);

    private static readonly Lazy<Rating[]> Others = new(() => new Shop(seed: 1).Ratings);

    [Theory]
    [InlineData(4.5)]
    [InlineData(3.8)]
    public void Half_of_a_real_fall_by_one_star_shows_within_120_days_live_nine_times_in_ten(double stars)
    {
        var falls = Falls(random => Enumerable.Range(LastDays - Shop.Days, Shop.Days).Select(day =>
            new Rating($"buyer {day}", Own, Shop.Draw(day < 0 ? stars : stars - 1, random), TimeOf(day))));

        // By chance the 120 ratings themselves may fall by far less than a star, and then show no step.
        Assert.InRange(falls.Count(fall => fall.Shown is >= 0.5 and <= 1.4), 18, 20);
        Assert.DoesNotContain(falls, fall => fall.HasAlert);
    }

    [Fact]
    public void So_does_a_fall_that_splits_its_buyers_into_the_happy_and_the_angry()
    {
        var falls = Falls(random => Enumerable.Range(LastDays - Shop.Days, Shop.Days).Select(day =>
            new Rating($"buyer {day}", Own, day >= 0 && day % 3 == 0 ? 1 : Shop.Draw(4.3, random), TimeOf(day))));

        Assert.InRange(falls.Count(fall => fall.Shown >= 0.5), 18, 20);
    }

    [Fact]
    public void A_real_fall_that_doubles_the_traffic_shows_more_than_in_the_plain_mean()
    {
        var falls = Falls(random => Buyers(4.3, random, LastDays - Shop.Days, 0, rate: 1)
            .Concat(Buyers(3.3, random, 0, LastDays, rate: 2)));

        Assert.InRange(falls.Select(fall => fall.Shown / fall.Plain).Median(), 1.3, 4);
    }

    [Theory]
    [InlineData(30, 35)]
    [InlineData(60, 100)]
    public void Ones_paced_to_stay_under_an_alert_are_seldom_taken_for_a_step(int votes, double days)
    {
        var falls = Falls(random => Buyers(4.3, random, LastDays - Shop.Days, LastDays, rate: 1).Concat(
            Enumerable.Range(0, votes)
                .Select(vote => new Rating($"account {vote}", Own, 1, TimeOf(LastDays - (days * vote / votes))))));

        Assert.InRange(falls.Count(fall => fall.Shown <= (1.5 * fall.Plain) + 0.05), 18, 20);
    }

    private static long TimeOf(double day) => Turn + (long)(day * Shop.Day) + 1;

    private static IEnumerable<Rating> Buyers(double stars, SeededRandom random, double from, double to, double rate)
    {
        for (var day = from; day < to; day -= Math.Log(1 - random.NextUniform()) / rate)
        {
            yield return new Rating($"buyer {day}", Own, Shop.Draw(stars, random), TimeOf(day));
        }
    }

    private static List<Fall> Falls(Func<SeededRandom, IEnumerable<Rating>> own)
    {
        var falls = Enumerable.Range(1, 20).Select(seed => FallOf(own(new SeededRandom(seed)))).ToList();
        var shown = falls.ConvertAll(fall => fall.Shown);
        var plain = falls.Average(fall => fall.Plain);
        Figures.Report($"shown {shown.Min():F2} to {shown.Max():F2}, median {shown.Median():F2}; plain {plain:F2}");
        return falls;
    }

    private static Fall FallOf(IEnumerable<Rating> own)
    {
        var byEra = Others.Value.Concat(own).OrderBy(rating => rating.Time).ToLookup(rating => rating.Time < Turn);
        var pool = byEra[true].Into(Auto);
        var before = pool.Product(Own);

        var after = byEra[false].Into(pool).Product(Own);

        return new(before.Stars - after.Stars, before.MeanRating.Value - after.MeanRating.Value, pool.Alerts.Count > 0);
    }

    private sealed record Fall(double Shown, double Plain, bool HasAlert);
}
