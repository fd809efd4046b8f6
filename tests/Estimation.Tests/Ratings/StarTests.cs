using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class StarTests
{
    [Fact]
    public void With_20_ratings_probabilities_are_close_to_the_mean_over_the_authors_of_all_ratings()
    {
        var pool = MovieLens().Into(Static);
        var raters = pool.Raters;
        var total = raters.Sum(rater => rater.Count);

        var sample = pool.Products.Where((product, index) => index % 20 == 0 && product.Count >= 20);
        var errors = sample.SelectMany(product =>
        {
            var predictions = raters
                .Select(rater => (rater.Count, Chances: pool.Predict(rater.Id, product.Id)))
                .ToList();
            return pool.StarProbabilities(product.Id).Select((chance, level) =>
                Math.Abs(chance - (predictions.Sum(each => each.Count * each.Chances[level]) / total)));
        }).ToList();

        Figures.Report($"mean error {errors.Average():F4}, largest {errors.Max():F4}");
        Assert.InRange(errors.Max(), 0, 0.02);
    }

    [Fact]
    public void Stars_sit_on_the_sites_level_though_its_one_time_raters_are_generous()
    {
        var regulars = Simulated(Small);
        var passersBy = Simulated(Small with { Seed = 2 })[..1_500]
            .Select((rating, index) => rating with { Rater = $"passer-by {index}", Value = 4 + (index % 2) });
        Rating[] ratings = [.. regulars.Concat(passersBy).Select(rating => rating with { Time = null })];

        var pool = ratings.Into(Auto).Refined();

        // Nine raters in ten are passers-by, so a random rater would give over four stars.
        var level = ratings.Average(rating => pool.Product(rating.Product).Stars);
        Assert.Equal(ratings.Average(rating => rating.Value), level, 0.08);
    }

    [Fact]
    public void Stars_rise_with_quality_whatever_its_uncertainty()
    {
        var pool = Simulated(Small with { Products = 600, PopularityExponent = 1, PopularityOffset = 2 }).Into(Auto);

        var stars = pool.Products.OrderBy(product => product.Quality.Mean).Select(product => product.Stars).ToList();

        Assert.Equal(stars.Order(), stars);
    }

    [Fact]
    public void Stars_correct_for_who_happened_to_rate()
    {
        var pool = Simulated(Small).Into(Auto);
        var byLeniency = pool.Raters.OrderBy(rater => rater.Leniency.Mean).ToList();

        byLeniency[..15].ForEach(rater => pool.Rate(rater.Id, "met the harsh", 3));
        byLeniency[^15..].ForEach(rater => pool.Rate(rater.Id, "met the generous", 3));

        Assert.InRange(pool.Product("met the harsh").Stars, 3.4, 5);
        Assert.InRange(pool.Product("met the generous").Stars, 1, 2.7);
    }

    [Fact]
    public void The_interval_holds_the_stars_and_narrows_with_ratings()
    {
        var pool = Simulated(Small).Into(Auto);
        var (unseen, popular) = (pool.Product("unseen"), pool.Products.MaxBy(product => product.Count));

        Assert.All(pool.Products, product => Assert.InRange(product.Stars, product.StarsInterval.Lower, product.StarsInterval.Upper));
        Assert.True(
            popular.StarsInterval.Upper - popular.StarsInterval.Lower < (unseen.StarsInterval.Upper - unseen.StarsInterval.Lower) / 3);
    }

    [Fact]
    public void An_anchor_turns_the_sign_in_which_quality_is_shown_and_nothing_else()
    {
        var pool = Simulated(Small).Into(Auto);
        var (worst, rater, chances) = (pool.Products.MinBy(product => product.Quality.Mean), pool.Rater("0"), pool.Predict("0", "0"));

        pool.Reconfigure(Auto with { AnchorProduct = worst.Id });

        Assert.Equal(worst with { Quality = worst.Quality with { Mean = -worst.Quality.Mean } }, pool.Product(worst.Id));
        Assert.Equal(rater with { Discrimination = rater.Discrimination with { Mean = -rater.Discrimination.Mean } }, pool.Rater("0"));
        Assert.Equal(chances, pool.Predict("0", "0"));
    }

    [Fact]
    public void Without_an_anchor_higher_quality_means_higher_ratings_even_under_the_papers_vague_prior()
    {
        var ratings = Simulated(Small);

        Assert.All(Enumerable.Range(0, 10).Select(order => ratings.Shuffled(order).Into(WengCoad).Products), products =>
            Assert.True(
                Correlation.Pearson(products.Select(product => product.Quality.Mean), products.Select(product => product.Stars)) > 0));
    }
}
