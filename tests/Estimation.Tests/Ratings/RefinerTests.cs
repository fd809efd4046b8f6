using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class RefinerTests
{
    private static readonly IndexedRating[] Drifting =
        RatingSimulator.Simulate(Small with { LeniencyDrift = 0.02, QualityDrift = 0.02 }).Ratings;
    private static readonly RatingModel FirstModel = new PoolEngine(Auto).Model;

    [Fact]
    public void Without_bounds_each_of_20_orders_of_sub_Mondo_correlates_at_least_0_99_with_MCMC()
    {
        var ratings = Mondo("sub-mondo.csv");

        var correlations = Enumerable.Range(0, 20)
            .Select(order => CorrelationWithMcmc(ratings.Shuffled(order).Into(Trusting).Refined()))
            .ToList();

        Figures.Report($"from {correlations.Min():F4} to {correlations.Max():F4}");
        Assert.InRange(correlations.Min(), 0.99, 1);
    }

    // The MCMC ranks this outlet last because five raters who disagree with everyone gave it a 5. Bounds forbid that.
    [Fact]
    public void With_bounds_sub_Mondo_agrees_with_MCMC_but_for_the_outlet_that_its_fives_sink()
    {
        const string Sunk = "Great Falls Tribune";

        var pool = Mondo("sub-mondo.csv").Into(Auto).Refined();

        Figures.Report($"all twelve {CorrelationWithMcmc(pool):F3}, without it {CorrelationWithMcmc(pool, Sunk):F3}");
        Assert.InRange(CorrelationWithMcmc(pool, Sunk), 0.96, 1);
        Assert.True(pool.Product(Sunk) is { MeanRating: > 4, Quality.Mean: > 0 });
    }

    [Fact]
    public void The_result_is_the_same_in_whatever_order_the_ratings_arrived()
    {
        var timed = Simulated(Small with { QualityDrift = 0.02 });
        var untimed = Array.ConvertAll(timed, rating => rating with { Time = null });

        Assert.Equal(timed.Into(Auto).Refined().Products, timed.Shuffled(1).Into(Auto).Refined().Products);
        Assert.Equal(
            untimed.Shuffled(1).Into(Auto).Refined().Products,
            untimed.OrderBy(rating => rating.Value).Into(Auto).Refined().Products);
    }

    [Fact]
    public void A_result_that_predicts_worse_than_the_model_in_force_is_refused_with_its_cause()
    {
        var pool = Simulated(Small).Into(Auto).Refined();
        var graph = RatingSimulator.Simulate(Small).Ratings;
        var settings = Auto with { Pins = new() { Cutpoints = [5, 6, 7, 8], LeniencyPrior = new(0, 1e-6) } };

        var refusal = Assert.Throws<RefinementRefusedException>(
            () => new Refiner(settings, pool.Model, graph).Finish());

        Assert.Matches("refused: it (predicts worse|diverged).*stay as they were.*lift the pins", refusal.Message);
    }

    [Fact]
    public void Cutpoints_pinned_so_far_off_that_every_rater_looks_an_outlier_move_the_priors()
    {
        var simulated = RatingSimulator.Simulate(new() { Ratings = 2_000, Raters = 100, Products = 120 });

        var products = simulated.Named().Into(Auto with { Pins = new() { Cutpoints = [-9, -8, -7, -6] } })
            .Refined().Products;

        var found = products.Select(product => product.Quality.Mean);
        var truth = products.Select(simulated.TrueQuality);
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(found, truth), 0.85, 1);
    }

    [Fact]
    public void A_fit_that_diverges_is_refused_and_changes_nothing()
    {
        var settings = Auto with { Pins = new() { Cutpoints = [0, 0.0006, 0.0012, 0.0018] } };
        var pool = Simulated(new() { Ratings = 2_000, Raters = 100, Products = 120 }).Into(settings);
        var before = pool.Products;

        Assert.Contains("it diverged", Assert.Throws<RefinementRefusedException>(pool.Refined).Message);
        Assert.Equal(before, pool.Products);
    }

    [Theory]
    [InlineData(DriftClock.Mixed)]
    [InlineData(DriftClock.PerRating)]
    [InlineData(DriftClock.Off)]
    public void Every_fifth_MovieLens_rating_is_predicted_with_a_log_loss_of_at_most_1_277(DriftClock drift)
    {
        var ratings = MovieLens();

        var pool = ratings.Where((_, index) => index % 5 != 4).Into(Auto with { Drift = drift }).Refined();

        var heldOut = ratings.Where((_, index) => index % 5 == 4);
        Assert.InRange(heldOut.Average(rating => -Math.Log(pool.Predict(rating.Rater, rating.Product)[(int)rating.Value - 1])), 1.2, 1.277);
    }

    [Fact]
    public void Refinement_recovers_the_model_on_the_standard_scale()
    {
        var model = Simulated(Medium).Into(Auto).Refined().Model;

        Assert.Equal(Gaussian.Standard, model.QualityPrior);
        Assert.Equal(0, model.LeniencyPrior.Mean, 1e-9);
        Assert.Equal(0, model.LogNoisePrior.Mean, 1e-9);
        Assert.All(model.Cutpoints.Zip(Medium.Cutpoints), pair => Assert.Equal(pair.Second, pair.First, 0.15));
        Assert.Equal(Medium.Leniency.Variance, model.LeniencyPrior.Variance, 0.08);
        Assert.Equal(Medium.Discrimination.Mean, model.DiscriminationPrior.Mean, 0.06);
        Assert.Equal(Medium.Discrimination.Variance, model.DiscriminationPrior.Variance, 0.02);
        Assert.Equal(Medium.LogNoise.Variance, model.LogNoisePrior.Variance, 0.015);
    }

    [Theory]
    [InlineData(ModelForm.Ordinal, LinkFunction.Logistic)]
    [InlineData(ModelForm.Muraki, LinkFunction.Probit)]
    [InlineData(ModelForm.Muraki, LinkFunction.Logistic)]
    public void The_other_forms_and_links_find_the_same_products_online_and_refined(ModelForm form, LinkFunction link)
    {
        var truth = RatingSimulator.Simulate(Small);
        var pool = truth.Named().Into(Auto with { Form = form, Link = link });

        Assert.InRange(truth.Coverage(pool), 0.88, 1);
        Assert.InRange(truth.Coverage(pool.Refined()), 0.88, 1);
        Assert.InRange(
            Correlation.Pearson(pool.Products.Select(product => product.Quality.Mean), pool.Products.Select(truth.TrueQuality)), 0.96, 1);
    }

    [Fact]
    public void Pinned_parts_stay_and_a_paused_model_stays_whole()
    {
        var pins = new ModelPins { LeniencyPrior = new(0.5, 0.3), QualityDrift = 0.001 };
        var pool = Simulated(Small).Into(Auto with { Pins = pins });
        var tuned = pool.Model;

        var refined = pool.Refined().Model;
        pool.Reconfigure(pool.Settings with { TuningPaused = true });
        var paused = Simulated(Small with { Seed = 2 }).Into(pool).Refined().Model;

        Assert.All([tuned, refined], model => Assert.Equal((new Gaussian(0.5, 0.3), 0.001), (model.LeniencyPrior, model.QualityDrift)));
        Assert.NotEqual(tuned.Cutpoints, refined.Cutpoints);
        Assert.Equal(ModelPins.All(refined), ModelPins.All(paused));
    }

    [Fact]
    public void Resuming_from_a_checkpoint_after_every_sweep_gives_the_same_result()
    {
        var expected = new Refiner(Auto, FirstModel, Drifting).Finish();
        var refiner = new Refiner(Auto, FirstModel, Drifting);
        var progress = new List<double>();

        while (!refiner.IsConverged)
        {
            refiner.Sweep();
            var checkpoint = Checkpoint(refiner);
            refiner = new Refiner(Auto, FirstModel, Drifting);
            refiner.Restore(checkpoint);
            progress.Add(refiner.Progress);
        }

        var actual = refiner.Finish();
        Assert.True(expected.Summary.Model is { LeniencyDrift: > 0, QualityDrift: > 0 });
        Assert.Equal(expected.Raters, actual.Raters);
        Assert.Equal(expected.Products, actual.Products);
        Assert.Equal(expected.Summary.Save(), RefinementSummary.Load(actual.Summary.Save()).Save());
        Assert.Equal(expected.Products, refiner.Finish().Products);
        Assert.Equal(progress.Order(), progress);
    }

    [Fact]
    public void A_checkpoint_of_other_ratings_or_settings_or_one_cut_short_is_refused()
    {
        var checkpoint = Checkpoint(new Refiner(Auto, FirstModel, Drifting)).ToArray();

        Assert.Throws<InvalidDataException>(() => new Refiner(Auto, FirstModel, Drifting.AsMemory(1)).Restore(new MemoryStream(checkpoint)));
        Assert.Throws<InvalidDataException>(() => new Refiner(Static, FirstModel, Drifting).Restore(new MemoryStream(checkpoint)));
        Assert.Throws<InvalidDataException>(() => new Refiner(Auto, FirstModel, Drifting).Restore(new MemoryStream(checkpoint[..^1])));
    }

    [Fact]
    public void A_cancelled_refinement_leaves_the_pool_as_it_was()
    {
        var pool = Simulated(Small).Into(Auto);
        var before = pool.Products;

        Assert.Throws<OperationCanceledException>(() => pool.Refine(new CancellationToken(canceled: true)));

        Assert.Equal(before, pool.Products);
    }

    [Fact]
    public void A_pool_without_ratings_refines_and_goes_on()
    {
        var pool = new RatingPool().Refined();

        Assert.Empty(pool.Products);
        Assert.Equal(Simulated(Small).Into(Auto).LogLoss, Simulated(Small).Into(pool).LogLoss, 0.005);
    }

    [Fact]
    public void Ratings_after_a_refinement_are_predicted_better_for_it()
    {
        var ratings = Simulated(Medium with { Ratings = 12_000 }).Shuffled(1);
        var (plain, refined) = (ratings[..6_000].Into(Auto), ratings[..6_000].Into(Auto).Refined());

        Assert.True(ratings[6_000..].Into(refined).LogLoss < ratings[6_000..].Into(plain).LogLoss);
    }

    private static MemoryStream Checkpoint(Refiner refiner)
    {
        var checkpoint = new MemoryStream();
        refiner.Save(checkpoint);
        checkpoint.Position = 0;
        return checkpoint;
    }
}
