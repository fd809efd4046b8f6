using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;
using static Ogive.Estimation.Tests.Ratings.SiteAccuracy;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>The default settings on three real sites' ratings.</summary>
public sealed class RealSiteTests
{
    private const string Amazon = "amazon-electronics";

    public static TheoryData<string> Sites => [Amazon, "movietweetings", "filmtrust"];

    [Theory]
    [MemberData(nameof(Sites))]
    public void Stars_predict_later_ratings_within_half_a_percent_of_the_best_baseline(string site)
    {
        var (settings, ratings) = Site(site);
        var (training, heldOut) = Split(ratings);
        var best = new[] { 2, 5, 10 }.Select(weight => BayesianMean(training, weight))
            .Append(Ridge(training))
            .Min(stars => Rmse(heldOut, stars));

        var rmse = Rmse(heldOut, StarsOf(training.Into(settings).Refined()));

        Figures.Report($"RMSE {rmse:F4}, best baseline {best:F4}");
        Assert.InRange(rmse, 0.9 * best, 1.005 * best);
    }

    // The last figure is the mean of release 0.2.0 on the same two splits.
    [Theory]
    [InlineData(Amazon, 0.6971)]
    [InlineData("movietweetings", 0.8500)]
    [InlineData("filmtrust", 0.7814)]
    public void Two_halves_of_the_raters_rank_the_products_about_as_alike_as_without_bounds(
        string site, double released)
    {
        var (settings, ratings) = Site(site);

        var correlation = Enumerable.Range(1, 2).Average(seed => SplitHalf(ratings, settings, seed));

        Figures.Report($"split-half {correlation:F4}");
        Assert.InRange(correlation, released - 0.01, 1);
    }

    [Theory]
    [MemberData(nameof(Sites))]
    public void Alerts_are_raised_on_at_most_one_in_a_hundred_products_with_20_ratings(string site)
    {
        var (settings, ratings) = Site(site);
        var pool = ratings.Into(settings);
        var products = pool.Products.Count(product => product.Count >= 20);

        var live = pool.Alerts.DistinctBy(alert => alert.Product).Count();
        var refined = pool.Refined().Alerts.DistinctBy(alert => alert.Product).Count();

        Figures.Report($"live {live}, refined {refined}, of {products}; overlap {pool.RaterOverlap:P0}");
        Assert.InRange(Math.Max(live, refined), 0, products / 100);
    }

    [Fact]
    public void On_Amazons_ten_largest_products_ten_fresh_ones_move_little_and_resends_nothing()
    {
        var (settings, ratings) = Site(Amazon);
        var pool = ratings.Into(settings).Refined();
        var largest = pool.Products.OrderByDescending(product => product.Count).Take(10).ToList();
        var tomorrow = ratings[^1].Time + Shop.Day;

        ratings.Where(rating => rating.Value == 1).Select(rating => rating with { Time = tomorrow }).Into(pool);
        Assert.All(largest, product => Assert.Equal(product, pool.Product(product.Id)));

        var ones = from product in largest
                   from index in Enumerable.Range(0, 10)
                   select new Rating($"{product.Id} {index}", product.Id, 1, tomorrow + (index * 60_001));
        ones.Into(pool);
        var live = largest.Max(product => Math.Abs(product.Stars - pool.Product(product.Id).Stars));
        pool.Refine();
        var refined = largest.Max(product => Math.Abs(product.Stars - pool.Product(product.Id).Stars));

        Figures.Report($"largest move: live {live:F3}, refined {refined:F3}");
        Assert.InRange(Math.Max(live, refined), 0, 0.08);
    }

    [Fact]
    public void With_Amazons_older_half_imported_last_refined_stars_are_the_same()
    {
        var (settings, ratings) = Site(Amazon);
        var half = ratings.Length / 2;

        var swapped = ratings[..half].Into(ratings[half..].Into(settings).Refined()).Refined();

        Assert.Equal(ratings.Into(settings).Refined().Products, swapped.Products);
    }

    [Fact]
    public void Where_nobody_rates_twice_stars_are_close_to_a_Bayesian_mean()
    {
        var ratings = Site(Amazon).Ratings
            .Select((rating, index) => rating with { Rater = $"{index}", Time = null })
            .ToArray();

        var pool = ratings.Into(Auto).Refined();

        var gap = new[] { 2, 5, 10 }.Select(weight => BayesianMean(ratings, weight))
            .Min(means => pool.Products.Average(product => Math.Abs(product.Stars - means[product.Id])));
        Figures.Report($"mean distance {gap:F3}");
        Assert.Equal(0, pool.RaterOverlap);
        Assert.InRange(gap, 0, 0.1);
    }
}
