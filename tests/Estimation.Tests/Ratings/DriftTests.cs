using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class DriftTests
{
    [Theory]
    [InlineData(DriftClock.PerRating, 0.002, 0, 0)]
    [InlineData(DriftClock.PerRating, 0, 0.001, 0)]
    [InlineData(DriftClock.PerRating, 0, 0, 0.002)]
    [InlineData(DriftClock.PerDay, 0.002, 0, 0.003)]
    public void A_known_drift_is_recovered_within_a_factor_of_two_and_no_other_is_found(
        DriftClock clock, double leniency, double discrimination, double quality)
    {
        var design =
            new RatingSimulation { Drift = clock, LeniencyDrift = leniency, DiscriminationDrift = discrimination, QualityDrift = quality };
        var pool = Simulated(design).Into(Auto with { Drift = clock });

        AssertRecovered(pool.Model);
        AssertRecovered(pool.Refined().Model);

        void AssertRecovered(RatingModel model)
        {
            Figures.Report(model.DriftFinding);
            Assert.InRange(model.LeniencyDrift, leniency / 2, leniency * 2);
            Assert.InRange(model.DiscriminationDrift, discrimination / 2, discrimination * 2);
            Assert.InRange(model.QualityDrift, quality / 2, quality * 2);
        }
    }

    [Theory]
    [InlineData(1, DriftClock.PerRating)]
    [InlineData(2, DriftClock.PerRating)]
    [InlineData(3, DriftClock.PerRating)]
    [InlineData(4, DriftClock.PerDay)]
    public void No_version_of_the_model_has_drift_where_there_is_none(int seed, DriftClock clock)
    {
        var pool = new RatingPool(Auto with { Drift = clock });

        var models = Simulated(Medium with { Seed = seed }).Chunk(250).Select(batch => batch.Into(pool).Model).ToList();

        Assert.All(models.Append(pool.Refined().Model),
            model => Assert.Equal(0, model.LeniencyDrift + model.DiscriminationDrift + model.QualityDrift));
        Assert.Contains("Quality: no drift, at", pool.Model.DriftFinding);
    }

    [Fact]
    public void A_daily_clock_widens_a_belief_by_the_days_that_passed_up_to_a_month_and_a_ceiling()
    {
        const long day = 86_400_000;

        // Raters who ignore quality, so that only drift changes its variance.
        var pins = new ModelPins { DiscriminationPrior = new(0, 1e-12), QualityPrior = new(0, 0.2), QualityDrift = 0.01 };
        var pool = new RatingPool(Auto with { Drift = DriftClock.PerDay, Pins = pins });

        long?[] times = [5 * day, 15 * day, null, 2 * day, 16 * day, 9_000 * day, 9_030 * day, 9_060 * day];
        var variances = times.Select((time, index) =>
        {
            pool.Rate($"{index}", "product", 3, time);
            return Math.Round(pool.Product("product").Quality.Variance, 6);
        });

        Assert.Equal([0.2, 0.3, 0.3, 0.3, 0.31, 0.61, 0.91, 1], variances);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_one_burst_turns_drift_on(bool trustsRaters)
    {
        var shop = new Shop(seed: 1);
        var pool = shop.Attacked(Cover.None, vote: 1, days: 1).Into(Auto with { TrustsRaters = trustsRaters });
        pool.Tune();

        Assert.Equal(0, pool.Model.QualityDrift);
        Assert.Equal(0, pool.Refined().Model.QualityDrift);
    }

    [Fact]
    public void Refinement_does_not_take_a_file_sorted_by_rating_for_drift()
    {
        var truth = RatingSimulator.Simulate(Small);

        var sorted = truth.Named().OrderBy(rating => rating.Value).Select(rating => rating with { Time = null });

        var pool = sorted.Into(Auto with { Drift = DriftClock.PerRating }).Refined();

        Assert.Contains("sorted", pool.Model.DriftFinding);
        Assert.InRange(
            Correlation.Pearson(pool.Products.Select(product => product.Quality.Mean), pool.Products.Select(truth.TrueQuality)), 0.95, 1);
    }
}
