using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>Simulated data, against the items that it came from.</summary>
public sealed class RecoveryTests
{
    [Theory]
    [InlineData(ItemModel.TwoParameter, 2, 5, 8)]
    [InlineData(ItemModel.Graded, 3, 10, 5)]
    public void MHRM_recovers_many_correlated_traits(ItemModel model, int categories, int dimensions, int itemsEach)
    {
        var truth = Simulation.Bank(model, dimensions * itemsEach, categories, dimensions);

        var fit =
            Calibrator.Calibrate(Simulation.Responses(truth, 2000), new() { Model = model, Dimensions = Simulation.Dimensions(truth) });

        Assert.Equal((CalibrationMethod.Mhrm, true), (fit.Method, fit.Converged));
        AssertRecovered(truth, fit);
    }

    [Theory]
    [InlineData(ItemModel.TwoParameter, 2)]
    [InlineData(ItemModel.Rasch, 2)]
    [InlineData(ItemModel.Graded, 4)]
    public void Item_intervals_cover_95_times_in_100(ItemModel model, int categories)
    {
        var truth = Simulation.Bank(model, 15, categories);

        double[] misses =
        [
            .. Enumerable.Range(1, 150).SelectMany(
                seed =>
                    Simulation.Misses(truth, Calibrator.Calibrate(Simulation.Responses(truth, 600, seed), new() { Model = model }).Bank)),
        ];

        var coverage = misses.Average(miss => Math.Abs(miss) < Gaussian.Z95 ? 1.0 : 0);
        Figures.Report($"{coverage:0.0%} of {misses.Length} intervals");
        Assert.InRange(coverage, 0.93, 0.97);
    }

    [Fact]
    public void A_bank_of_every_model_is_recovered_from_answers_with_gaps()
    {
        var truth = new ItemBank(Enum.GetValues<ItemModel>().SelectMany(model =>
            Simulation.Bank(model, 3, model.IsBinary() ? 2 : 4, seed: (int)model).Items.Select(
                item => new Item($"{model}.{item.Id}", model, item.Slopes, item.Intercepts, item.Guessing))));
        var data = Simulation.Responses(truth, 3000, answersEach: 15);

        var fit = Calibrator.Calibrate(data, new() { ItemModels = truth.Items.ToDictionary(item => item.Id, item => item.Model) });

        Assert.True(fit.Converged);
        Assert.Equal(truth.Items.Select(item => item.Model), fit.Bank.Items.Select(item => item.Model));
        Assert.Equal(Fits.LogLikelihood(fit.Bank, data), fit.LogLikelihood, 1e-4);
        AssertRecovered(truth, fit);
    }

    [Theory]
    [InlineData(CalibrationMethod.Em)]
    [InlineData(CalibrationMethod.Mhrm)]
    public void Anchors_stay_fixed_and_put_a_new_group_and_new_items_on_their_scale(CalibrationMethod method)
    {
        var items = Simulation.Bank(ItemModel.TwoParameter, 30).Items.SetItem(
            0, new Item("i1", ItemModel.ThreeParameter, [1], [0], 0.1, 0.9, Link.Probit));
        var truth = new ItemBank(items, new LatentDistribution(new Gaussian(0.7, 1.5)));
        var anchors = new ItemBank(items.Take(8));

        var fit = Calibrator.Calibrate(Simulation.Responses(truth, 3000, answersEach: 12), new() { Anchors = anchors, Method = method });

        Assert.True(fit.Converged);
        Assert.All(anchors.Items, anchor => Assert.True(fit.Bank.Find(anchor.Id).HasSameParameters(anchor)));
        Assert.All(anchors.Items, anchor => Assert.Contains(ItemFlags.Anchor, fit.Bank.Find(anchor.Id).Flags));
        Assert.InRange(fit.LatentErrors.Mean[0].Value, 0.02, 0.05);
        AssertRecovered(truth, fit);
    }

    [Fact]
    public void New_rating_scale_items_take_their_anchors_thresholds()
    {
        var truth = Simulation.Bank(ItemModel.RatingScale, 8, categories: 4);

        var fit = Calibrator.Calibrate(
            Simulation.Responses(truth, 1000), new() { Model = ItemModel.RatingScale, Anchors = new(truth.Items.Take(3)) });

        Assert.Equal(5 + 2, fit.FreeParameters);
        Assert.All(fit.Bank.Items, item => Assert.Equal(1, (2 * item.Intercepts[0]) - item.Intercepts[1], 1e-9));
        AssertRecovered(truth, fit);
    }

    [Fact]
    public void A_bifactor_model_is_recovered_with_uncorrelated_traits()
    {
        var specific = Simulation.Bank(ItemModel.Graded, 15, categories: 4, dimensions: 3);
        var truth = new ItemBank(
            specific.Items.Select(
                item => new Item(item.Id, item.Model, [1.4, .. item.Slopes], item.Intercepts)), LatentDistribution.Standard(4));
        var options =
            new CalibrationOptions { Model = ItemModel.Graded, Dimensions = Simulation.Dimensions(truth), CorrelatedTraits = false };

        var fit = Calibrator.Calibrate(Simulation.Responses(truth, 2000), options);

        Assert.True(fit.Converged);
        AssertRecovered(truth, fit);
    }

    [Fact]
    public void A_bank_too_large_for_the_whole_information_matrix_still_gets_honest_errors()
    {
        var truth = Simulation.Bank(ItemModel.TwoParameter, 1100);

        var fit = Calibrator.Calibrate(Simulation.Responses(truth, 20_000, answersEach: 30), new());

        Assert.True(fit.Converged);
        Assert.Equal([CalibrationWarning.ApproximateErrors], fit.Warnings.Select(warning => warning.Code));
        Assert.InRange(Simulation.Misses(truth, fit.Bank).Average(miss => Math.Abs(miss) < Gaussian.Z95 ? 1.0 : 0), 0.93, 0.97);
    }

    /// <summary>Every estimate has an error or is exact, and the misses are of the size that the errors promise.</summary>
    private static void AssertRecovered(ItemBank truth, CalibrationResult fit)
    {
        var values = Fits.Parameters(truth).Zip(Fits.Parameters(fit.Bank), Fits.Errors(fit)).ToArray();
        Assert.All(values.Where(value => value.Third is null), value => Assert.Equal(value.First, value.Second));
        double[] misses =
            [.. values.Where(value => value.Third is not null).Select(value => (value.Second - value.First) / value.Third.Value)];
        Assert.InRange(misses.Max(Math.Abs), 0, 4);
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss * miss)), 0.5, 1.4);
    }
}
