using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Calibration;

public sealed class CalibratorTests
{
    private static readonly ResponseData Graded = Simulation.Responses(Simulation.Bank(ItemModel.Graded, 3, categories: 3), 200);

    private static readonly Dictionary<string, CalibrationOptions> Unusable = new()
    {
        ["Item 'i1' has the responses 0, 1, 2, but the 2pl model takes two"] = new() { Model = ItemModel.TwoParameter },
        ["names the item 'I1'"] = Options() with { ItemModels = new Dictionary<string, ItemModel> { ["I1"] = ItemModel.Rasch } },
        ["Item 'i3' loads on no dimension"] = Options() with { Dimensions = [["i1"], ["i2"]] },
        ["EM takes up to 2 dimensions"] = Options() with { Dimensions = [["i1"], ["i2"], ["i3"]], Method = CalibrationMethod.Em },
        ["None of the anchor items was answered"] = Options() with { Anchors = new([new Item("x", ItemModel.Rasch, [1], [0])]) },
        ["the anchor 'i1' has the codes 0, 1"] = Options() with { Anchors = new([new Item("i1", ItemModel.Rasch, [1], [0])]) },
        ["tolerance NaN"] = Options() with { Tolerance = double.NaN },
        ["The method is unknown"] = Options() with { Method = (CalibrationMethod)9 },
        ["0 threads"] = Options() with { MaxThreads = 0 },
        ["A prior cannot be used"] = Options() with { SlopePrior = new(1, 0) },
    };

    public static TheoryData<string> Refusals => [.. Unusable.Keys];

    [Theory]
    [MemberData(nameof(Refusals))]
    public void Options_that_do_not_suit_the_data_are_refused_with_the_cause(string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Calibrator.Calibrate(Graded, Unusable[cause])).Message);

    [Fact]
    public void Data_without_responses_is_refused() =>
        Assert.Throws<InvalidInputException>(() => Calibrator.Calibrate(new ResponseDataBuilder().Build(), Options()));

    [Theory]
    [InlineData(CalibrationMethod.Em)]
    [InlineData(CalibrationMethod.Mhrm)]
    public void Progress_is_reported_each_cycle_and_cancelling_stops_at_the_next(CalibrationMethod method)
    {
        using var stop = new CancellationTokenSource();
        var progress = new StopAtThirdReport(stop);

        Assert.ThrowsAny<OperationCanceledException>(
            () => Calibrator.Calibrate(Graded, Options() with { Method = method }, progress, stop.Token));

        Assert.Equal([1, 2, 3], progress.Iterations);
    }

    [Fact]
    public void Starting_from_the_estimates_saves_cycles()
    {
        var first = Calibrator.Calibrate(Graded, Options() with { Tolerance = 1e-8 });

        Assert.Equal(1, Calibrator.Calibrate(Graded, Options() with { StartingValues = first.Bank }).Iterations);
    }

    private static CalibrationOptions Options() => new() { Model = ItemModel.Graded };

    private sealed class StopAtThirdReport(CancellationTokenSource stop) : IProgress<CalibrationProgress>
    {
        public List<int> Iterations { get; } = [];

        public void Report(CalibrationProgress value)
        {
            Iterations.Add(value.Iteration);
            if (Iterations.Count == 3)
            {
                stop.Cancel();
            }
        }
    }
}
