using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>The paper's tables, and what an independent implementation of its algorithm gives.</summary>
public sealed class WengCoadTests
{
    private static readonly PoolSettings TableOne = WengCoad with { Pins = new() { Cutpoints = [-2.36, -0.44, 1.48, 3.88] } };

    [Theory]
    [InlineData(1, 0.731, 0.967, -0.340)]
    [InlineData(2, 0.897, 0.957, 0.276)]
    [InlineData(3, 0.979, 0.957, 0.856)]
    [InlineData(4, 1.072, 0.957, 1.478)]
    [InlineData(5, 1.253, 0.968, 2.200)]
    public void Table_1_is_met_to_three_decimals_and_the_printed_spread_misses_it(
        int rating, double mean, double variance, double printedMean)
    {
        Rating[] one = [new("rater", "product", rating)];

        var leniency = one.Into(TableOne).Rater("rater").Leniency;

        Assert.Equal((mean, variance), (Math.Round(leniency.Mean, 3), Math.Round(leniency.Variance, 3)));
        Assert.Equal(printedMean, one.Into(TableOne with { PrintedSpread = true }).Rater("rater").Leniency.Mean, 3);
    }

    [Fact]
    public void Table_2s_median_squared_error_is_at_most_0_04_over_ten_simulated_sets()
    {
        var medians = Enumerable.Range(1, 10).Select(seed =>
        {
            var truth = RatingSimulator.Simulate(new()
            {
                Seed = seed,
                Raters = 200,
                Products = 50,
                Ratings = 10_000,
                Cutpoints = [-6, -2, 2, 6],
                Leniency = new(1, 1),
                Discrimination = new(1, 20),
                LogNoise = new(0, 0),
            });
            var (ratings, best) = (truth.Named(), Array.IndexOf(truth.Qualities, truth.Qualities.Max()));
            return Enumerable.Range(0, 20).Select(order => ratings.Shuffled(order).Into(WengCoad with { AnchorProduct = $"{best}" }).Products
                .Average(product => Math.Pow(product.Quality.Mean - truth.TrueQuality(product), 2))).Median();
        }).ToList();

        Figures.Report($"median {medians.Median():F3}, from {medians.Min():F3} to {medians.Max():F3}");
        Assert.InRange(medians.Median(), 0, 0.04);
    }

    [Fact]
    public void Table_3s_median_correlation_with_MCMC_is_at_least_0_93_over_40_orders()
    {
        var ratings = Mondo("sub-mondo.csv");

        var (preset, papers) = (MedianUnder(WengCoad), MedianUnder(TableOne));

        Figures.Report($"median {preset:F3}; with the paper's cutpoints {papers:F3}");
        Assert.InRange(preset, 0.93, 1);
        Assert.InRange(papers, 0.93, 1);

        double MedianUnder(PoolSettings settings) => Enumerable.Range(0, 40)
            .Select(order => CorrelationWithMcmc(ratings.Shuffled(order).Into(settings with { AnchorProduct = "PBS" }))).Median();
    }

    [Theory]
    [InlineData(RatingPreset.WengCoad, 4.214)]
    [InlineData(RatingPreset.WengCoadDynamic, 1.321)]
    public void With_cutpoints_from_the_first_thousand_MovieLens_has_the_log_loss_of_an_independent_prototype(
        RatingPreset preset, double expected)
    {
        var (ratings, settings) = (MovieLens(), new PoolSettings { Preset = preset });
        var first = ratings[..1000].Into(settings with { TuningPaused = true });
        first.Tune();

        var pool = ratings.Into(settings with { Pins = new() { Cutpoints = first.Model.Cutpoints } });

        Figures.Report($"{pool.LogLoss:F4}");
        Assert.Equal(expected, pool.LogLoss, 0.005 * expected);
    }

    [Fact]
    public void Cutpoints_are_the_quantiles_of_the_frequencies_under_the_priors_latent_distribution()
    {
        // With one more of each level, the shares below the cutpoints are 10%, 30%, 50% and 90%.
        int[] counts = [9, 19, 19, 39, 9];
        var pool =
            counts.SelectMany((count, level) => Enumerable.Range(0, count).Select(index => new Rating($"{level}/{index}", "p", level + 1)))
            .Into(WengCoad with { TuningPaused = true });

        pool.Tune();

        Assert.All(
            pool.Model.Cutpoints.Zip([-1.28155, -0.52440, 0, 1.28155]),
            pair => Assert.Equal(1 + (Math.Sqrt(23) * pair.Second), pair.First, 1e-4));
    }
}
