using CsCheck;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Calibration;

public sealed class AwkwardDataTests
{
    private const int Missing = ResponseDataBuilder.Missing;

    [Theory]
    [InlineData(ItemModel.TwoParameter, 2, 1)]
    [InlineData(ItemModel.ThreeParameter, 2, 0)]
    [InlineData(ItemModel.Graded, 4, 3)]
    [InlineData(ItemModel.RatingScale, 4, 3)]
    [InlineData(ItemModel.RatingScale, 4, 0)]
    public void An_item_that_all_answered_alike_is_flagged_and_changes_nothing_else(ItemModel model, int categories, int code)
    {
        var rows = Rows(model, categories, persons: 2000);

        var (without, with) = (Fit(model, rows), Fit(model, rows.Select(row => (int[])[.. row, code])));

        var item = with.Bank.Items[^1];
        Assert.Equal([ItemFlags.NoVariation], item.Flags);
        Assert.InRange(item.Probability(0, code), 0.8, 1);
        Assert.Equal(Fits.Parameters(without.Bank), Fits.Parameters(new ItemBank(with.Bank.Items[..^1], with.Bank.Latent)));
        Assert.True(with.Converged);
    }

    [Fact]
    public void A_placeholder_among_the_anchors_is_estimated_anew()
    {
        var rows = Rows(ItemModel.TwoParameter, 2);
        var earlier = Fit(ItemModel.TwoParameter, rows.Select(row => (int[])[1, .. row[1..]]));

        var fit = Calibrator.Calibrate(Data(rows), new() { Anchors = earlier.Bank });

        Assert.Equal(earlier.Bank.Items.Skip(1).Select(item => item.Id), Flagged(fit, ItemFlags.Anchor));
    }

    [Fact]
    public void An_item_that_nobody_answered_is_flagged()
    {
        var fit = Fit(ItemModel.Graded, Rows(ItemModel.Graded, 4).Select(row => (int[])[Missing, .. row]));

        Assert.Equal([ItemFlags.NoResponses], fit.Bank[0].Flags);
        Assert.Equal([0, 1, 2, 3], fit.Bank[0].Codes);
    }

    [Theory]
    [InlineData(ItemModel.TwoParameter, new[] { 1, 2 }, false)]
    [InlineData(ItemModel.Graded, new[] { 1, 2, 3, 4 }, false)]
    [InlineData(ItemModel.RatingScale, new[] { -10, 0, 10, 20 }, false)]
    [InlineData(ItemModel.GeneralizedPartialCredit, new[] { 0, 1, 3, 4 }, true)]
    public void Other_codes_give_the_same_estimates_and_a_code_map(ItemModel model, int[] codes, bool hasGap)
    {
        var rows = Rows(model, codes.Length);

        var recoded = Fit(model, rows.Select(row => Array.ConvertAll(row, category => codes[category])));

        Assert.Equal(Fits.Parameters(Fit(model, rows).Bank), Fits.Parameters(recoded.Bank));
        Assert.All(recoded.Bank.Items, item => Assert.Equal(codes, item.Codes));
        string[] flags = hasGap ? [ItemFlags.Recoded, ItemFlags.UnusedCategory] : [ItemFlags.Recoded];
        Assert.All(recoded.Bank.Items, item => Assert.Equal(flags, item.Flags));
    }

    [Theory]
    [InlineData(ItemModel.Graded, 1, new[] { 0, 2, 3 })]
    [InlineData(ItemModel.PartialCredit, 3, new[] { 0, 1, 2 })]
    [InlineData(ItemModel.RatingScale, 1, new[] { 0, 1, 2, 3 })]
    public void An_unused_category_is_flagged(ItemModel model, int unused, int[] codes)
    {
        var fit = Fit(model, Rows(model, 4).Select(row => (int[])[row[0] == unused ? 2 : row[0], .. row[1..]]));

        Assert.True(fit.Converged);
        Assert.Equal(codes, fit.Bank[0].Codes);
        Assert.Equal(["i1"], Flagged(fit, ItemFlags.UnusedCategory));
    }

    [Theory]
    [InlineData(ItemModel.TwoParameter, 2)]
    [InlineData(ItemModel.Rasch, 2)]
    [InlineData(ItemModel.ThreeParameter, 2)]
    [InlineData(ItemModel.Graded, 4)]
    [InlineData(ItemModel.PartialCredit, 4)]
    public void A_reversed_item_is_flagged(ItemModel model, int categories)
    {
        var fit = Fit(model, Rows(model, categories, 2000).Select(row => (int[])[categories - 1 - row[0], .. row[1..]]));

        Assert.True(fit.Converged);
        Assert.Equal(["i1"], Flagged(fit, ItemFlags.Reversed));
    }

    [Fact]
    public void Persons_without_answers_are_reported_and_change_nothing()
    {
        var rows = Rows(ItemModel.TwoParameter, 2);

        var fit = Fit(ItemModel.TwoParameter, [[.. rows[0].Select(_ => Missing)], .. rows]);

        Assert.Equal(Fits.Parameters(Fit(ItemModel.TwoParameter, rows).Bank), Fits.Parameters(fit.Bank));
        Assert.Equal([CalibrationWarning.EmptyPersons], fit.Warnings.Select(warning => warning.Code));
        Assert.Equal(rows.Length, fit.Persons);
    }

    [Theory]
    [InlineData(5, CalibrationMethod.Em)]
    [InlineData(2000, CalibrationMethod.Em)]
    [InlineData(2000, CalibrationMethod.Mhrm)]
    public void One_person_identifies_nothing(int answers, CalibrationMethod method)
    {
        var fit = Calibrator.Calibrate(Data([[.. Enumerable.Range(0, answers).Select(item => item % 2)]]), new() { Method = method });

        Assert.False(fit.Identified || fit.Converged);
        Assert.Contains(fit.Warnings, warning => warning.Code == CalibrationWarning.NotIdentified);
        Assert.Equal(answers, Flagged(fit, ItemFlags.NoVariation).Length);
        Assert.Contains("LogLikelihood", Fits.Everything(fit));
    }

    [Fact]
    public void One_person_with_2000_answers_among_others_does_not_underflow()
    {
        var truth = Simulation.Bank(ItemModel.TwoParameter, 2000);
        var persons = Simulation.Answers(truth, 1).Concat(Simulation.Answers(truth, 300, seed: 2, answersEach: 20));
        var data = Simulation.Responses(truth.Items.Select(item => item.Id), persons);

        var fit = Calibrator.Calibrate(data, new() { Anchors = truth });

        Assert.True(fit.Converged);
        Assert.Equal(Fits.LogLikelihood(fit.Bank, data), fit.LogLikelihood, 1e-5);
    }

    [Theory]
    [InlineData(CalibrationMethod.Em)]
    [InlineData(CalibrationMethod.Mhrm)]
    public void A_copied_item_has_a_finite_slope_and_is_flagged(CalibrationMethod method)
    {
        var data = Data(Rows(ItemModel.TwoParameter, 2).Select(row => (int[])[row[0], .. row]));

        var fit = Calibrator.Calibrate(data, new() { Method = method, MaxIterations = 1000 });

        Assert.Equal(["i1", "i2"], Flagged(fit, ItemFlags.ExtremeEstimate));
        Assert.InRange(fit.Bank[0].Slope, 10, 20);
    }

    [Fact]
    public void Two_2PL_items_are_not_identified()
    {
        var fit = Fit(ItemModel.TwoParameter, Rows(ItemModel.TwoParameter, 2).Select(row => row[..2]));

        Assert.False(fit.Identified || fit.Converged);
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("4 possible patterns"));
    }

    [Fact]
    public void Traits_that_can_be_rotated_are_not_identified()
    {
        var data = Data(Rows(ItemModel.TwoParameter, 2));

        var fit =
            Calibrator.Calibrate(data, new() { Dimensions = [data.ItemIds, data.ItemIds], QuadraturePoints = 15, MaxIterations = 30 });

        Assert.Contains(fit.Warnings, warning => warning.Code == CalibrationWarning.NotIdentified && warning.Message.Contains("rotated"));
    }

    [Fact]
    public void An_item_that_was_only_ever_answered_alone_is_not_identified()
    {
        var rows = Rows(ItemModel.TwoParameter, 2);
        var alone = Enumerable.Range(0, 200).Select(person => (int[])[.. rows[0].Select(_ => Missing), person % 3 % 2]);

        var fit = Fit(ItemModel.TwoParameter, [.. rows.Select(row => (int[])[.. row, Missing]), .. alone]);

        Assert.False(fit.Identified);
        Assert.Equal(["i9"], Flagged(fit, ItemFlags.NotIdentified));
        Assert.NotNull(fit.Bank[0].Errors.Slopes[0]);
    }

    [Theory]
    [InlineData(0.0001, CalibrationWarning.DegenerateTrait)]
    [InlineData(25, CalibrationWarning.NarrowGrid)]
    public void A_spread_of_abilities_that_the_grid_cannot_hold_is_reported(double variance, string warning)
    {
        var truth = new ItemBank(Simulation.Bank(ItemModel.Rasch, 20).Items, new LatentDistribution(new Gaussian(0, variance)));

        var fit = Calibrator.Calibrate(Simulation.Responses(truth, 3000), new() { Model = ItemModel.Rasch });

        Assert.Contains(warning, fit.Warnings.Select(given => given.Code));
    }

    [Fact]
    public void Any_small_table_gets_a_finite_result() =>
        Gen.Select(Gen.Enum<ItemModel>(), Gen.Int[1, 5], Gen.Int[0, 9])
            .SelectMany(
                (model, items, kind) => Gen.Int[-1, model.IsBinary() ? 1 : 4].Array[items].Array[1, 12].Select(rows => (model, kind, rows)))
            .Where(sample => sample.rows.Any(row => row.Max() >= 0))
            .ForEach(
                200,
                sample =>
                {
                    var data = Data(sample.rows.Select(row => Array.ConvertAll(row, code => code < 0 ? Missing : code)));
                    var options = new CalibrationOptions { Model = sample.model, MaxIterations = sample.kind < 2 ? 25 : 150 };
                    var fit = Calibrator.Calibrate(data, sample.kind switch
                    {
                        0 => options with { Method = CalibrationMethod.Mhrm },
                        1 => options with { Dimensions = [data.ItemIds, [data.ItemIds[0]], [data.ItemIds[^1]]] },
                        2 => options with { LogSlopePrior = new(0, 1), LogitGuessingPrior = null },
                        _ => options,
                    });

                    Assert.Contains("LogLikelihood", Fits.Everything(fit));
                    Assert.True(fit.Converged || fit.Warnings.Length > 0);
                });

    private static string[] Flagged(CalibrationResult fit, string flag) =>
        [.. fit.Bank.Items.Where(item => item.Flags.Contains(flag)).Select(item => item.Id)];

    private static int[][] Rows(ItemModel model, int categories, int persons = 500) =>
        [.. Simulation.Answers(Simulation.Bank(model, 8, categories), persons).Select(row => Array.ConvertAll(row, cell => cell.Category))];

    private static ResponseData Data(IEnumerable<int[]> rows) => Simulation.Responses(
        rows.First().Select((_, index) => $"i{index + 1}"), rows.Select(row => row.Index().Where(answer => answer.Item != Missing)));

    private static CalibrationResult Fit(ItemModel model, IEnumerable<int[]> rows) =>
        Calibrator.Calibrate(Data(rows), new() { Model = model });
}
