using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class AutoPresetTests
{
    private static readonly Dictionary<string, RatingSimulation> Shapes = new()
    {
        ["sparse"] = new() { Raters = 10_000, Products = 3_000, Ratings = 30_000, PopularityExponent = 1, PopularityOffset = 5 },
        ["dense"] = new() { Raters = 100, Products = 450, Ratings = 40_000 },
        ["J-shaped"] = Medium with { Cutpoints = [-2.1, -1.8, -1.4, -0.6] },
        ["binary"] = Medium with { Cutpoints = [-0.8] },
        ["21 levels"] = Medium with { Cutpoints = [.. Enumerable.Range(0, 20).Select(index => (0.3 * index) - 3)] },
        ["careful raters"] = Medium with { Discrimination = new(2, 0.3), Leniency = new(1, 1.5), Cutpoints = [-3, -1, 1, 3.5] },
        ["careless raters"] = Medium with { Discrimination = new(0.35, 0.02), Leniency = new(0, 0.1) },
    };

    [Fact]
    public void MovieLens_is_predicted_with_a_log_loss_of_at_most_1_265() => Assert.InRange(MovieLens().Into(Auto).LogLoss, 1.2, 1.265);

    [Fact]
    public void Mondo_is_predicted_with_a_log_loss_of_at_most_1_477() =>
        Assert.InRange(Mondo().Into(Auto).LogLoss, 1.3, 1.477);

    [Fact]
    public void On_other_priors_than_its_own_intervals_cover_and_quality_beats_the_raw_and_shrunk_means()
    {
        var truth = RatingSimulator.Simulate(new());
        var pool = truth.Named().Into(Auto);
        var (products, overall) = (pool.Products, truth.Ratings.Average(rating => rating.Level + 1));

        var quality = Agreement(product => product.Quality.Mean);
        var raw = Agreement(product => product.MeanRating.Value);
        var shrunk = new[] { 1, 2, 3, 5, 10, 25 }
            .Max(weight => Agreement(product =>
                ((product.Count * product.MeanRating.Value) + (weight * overall)) / (product.Count + weight)));
        var (online, refined) = (truth.Coverage(pool), truth.Coverage(pool.Refined()));

        Figures.Report(
            $"coverage {online:P1}, refined {refined:P1}; correlation {quality:F3}, raw mean {raw:F3}, best shrunk mean {shrunk:F3}");
        Assert.InRange(online, 0.93, 0.97);
        Assert.InRange(refined, 0.93, 0.97);
        Assert.True(quality > Math.Max(raw, shrunk));

        double Agreement(Func<ProductEstimate, double> score) =>
            Correlation.Pearson(products.Select(score), products.Select(truth.TrueQuality));
    }

    [Theory]
    [InlineData("sparse")]
    [InlineData("dense")]
    [InlineData("J-shaped")]
    [InlineData("binary")]
    [InlineData("21 levels")]
    [InlineData("careful raters")]
    [InlineData("careless raters")]
    public void The_same_defaults_serve_other_shapes_of_data(string shape)
    {
        var truth = RatingSimulator.Simulate(Shapes[shape]);

        var pool = truth.Named().Into(Auto with { Scale = new(1, Shapes[shape].Cutpoints.Count + 1) });

        AssertServes(truth, pool, leastCoverage: 0.93);
    }

    [Theory]
    [InlineData("by rater")]
    [InlineData("by product")]
    [InlineData("shuffled")]
    public void The_same_defaults_serve_untimed_ratings_in_any_order(string order)
    {
        var truth = RatingSimulator.Simulate(Medium);
        var ratings = truth.Named().Shuffled(1).Select(rating => rating with { Time = null });

        var pool = ratings.OrderBy(rating => order == "by rater" ? rating.Rater : order == "by product" ? rating.Product : "").Into(Auto);

        // Sorted by product, the first products meet nothing but unknown raters, and one pass cannot go back to them.
        AssertServes(truth, pool, leastCoverage: order == "by product" ? 0.9 : 0.93);
        Assert.InRange(truth.Coverage(pool.Refined()), 0.93, 0.97);
    }

    [Fact]
    public void Tuning_finds_the_population_of_raters()
    {
        var design = Medium with { Leniency = new(0, 0.8), Discrimination = new(1, 0.2), LogNoise = new(0, 0.12) };

        var model = Simulated(design).Shuffled(1).Into(Static).Model;

        // The truth has noise and quality of unit scale. The model need not.
        var unit = Math.Exp(model.LogNoisePrior.Mean);
        Assert.InRange(model.LeniencyPrior.Variance / (unit * unit), 0.6, 1.05);
        Assert.InRange(model.DiscriminationPrior.Mean * model.QualityPrior.StandardDeviation / unit, 0.85, 1.15);
        Assert.InRange(model.DiscriminationPrior.StandardDeviation / model.DiscriminationPrior.Mean, 0.35, 0.55);
        Assert.InRange(model.LogNoisePrior.Variance, 0.08, 0.18);
    }

    // With bounds it costs more, since the old use of the scale is then never forgotten.
    [Theory]
    [InlineData(true, 0.02)]
    [InlineData(false, 0.04)]
    public void Half_stars_that_come_into_use_late_cost_little_more_than_if_told(bool trustsRaters, double most)
    {
        var halves = Array.ConvertAll(
            Simulated(Medium with { Cutpoints = [-2.6, -2.1, -1.6, -1.1, -0.5, 0.1, 0.7, 1.3, 1.9] }),
            rating => rating with { Value = rating.Value / 2 });
        var settings = Auto with { Scale = RatingScale.Parse("0.5..5:0.5"), TrustsRaters = trustsRaters };
        var third = halves.Length / 3;
        var wholes = Array.ConvertAll(halves[..third], rating => rating with { Value = Math.Ceiling(rating.Value) });

        var switched = wholes.Concat(halves[third..]).Into(settings);

        var told = (wholes.Into(Auto).LogLoss / 3) + halves.Into(settings).LogLoss - (halves[..third].Into(settings).LogLoss / 3);
        Figures.Report($"log loss {switched.LogLoss:F4}; had the scale been told, {told:F4}");
        Assert.InRange(switched.LogLoss - told, -0.01, most);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void When_every_rating_is_the_same_so_are_the_stars(int value)
    {
        var pool = Simulated(Small).Select(rating => rating with { Value = value }).Into(Auto);

        Assert.All(pool.Products, product => Assert.Equal(value, product.Stars, 0.05));
        Assert.All(pool.Refined().Products, product => Assert.Equal(value, product.Stars, 0.05));
    }

    [Fact]
    public void A_hot_product_that_only_gets_five_stars_leads_without_running_away_or_upsetting_the_rest()
    {
        var truth = RatingSimulator.Simulate(Small);
        var ratings = truth.Named().SelectMany((rating, index) =>
            Enumerable.Range(0, 4).Select(fan => new Rating($"fan {index}/{fan}", "idol", 5, rating.Time)).Append(rating));
        var pool = ratings.Into(Auto);

        AssertLeads();
        pool.Refine();
        AssertLeads();

        void AssertLeads()
        {
            var others = pool.Products.Where(product => product.Id != "idol").ToList();
            Assert.InRange(pool.Product("idol").Quality.Mean, others.Max(product => product.Quality.Mean), 50);
            Assert.InRange(pool.Product("idol").Stars, 4.9, 5);
            Assert.Equal(0, pool.Model.QualityDrift);
            Assert.InRange(Correlation.Pearson(others.Select(product => product.Quality.Mean), others.Select(truth.TrueQuality)), 0.93, 1);
        }
    }

    private static void AssertServes(SimulatedRatings truth, RatingPool pool, double leastCoverage)
    {
        var (products, tally) = (pool.Products, pool.Tally);
        var (means, truths) = (products.Select(product => product.Quality.Mean).ToList(), products.Select(truth.TrueQuality).ToList());
        var spread = Math.Sqrt(means.Variance() + products.Average(product => product.Quality.Variance));

        Figures.Report($"coverage {truth.Coverage(pool):P1}, mean {means.Mean():F2}, SD {spread:F2}");
        Assert.InRange(truth.Coverage(pool), leastCoverage, 0.97);
        Assert.True(Correlation.Pearson(means, truths) > Correlation.Pearson(products.Select(product => product.MeanRating.Value), truths));
        Assert.InRange(means.Mean(), -0.3, 0.3);
        Assert.InRange(spread, 0.8, 1.25);
        Assert.True(pool.LogLoss < tally.Observed.Sum(share => -share * Math.Log(share)));
        Assert.All(tally.Observed.Zip(tally.Predicted), level => Assert.Equal(level.First, level.Second, 0.01));
    }
}
