using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Linking;

/// <summary>Estimates the line between two scales.</summary>
internal static class LinkConstants
{
    private const double Tolerance = 1e-14;
    private const int MaxIterations = 500;

    /// <summary>No two calibrations of one trait differ in their units by more than this factor.</summary>
    private const double MaxStretch = 100;

    public static ScaleLink Of(IReadOnlyList<CommonItem> items, LinkOptions options)
    {
        Checks.Require(
            items.Sum(item => Math.Sign(item.Old.Slope * item.New.Slope)) > 0,
            "Most common items rise with ability in one bank and fall in the other. "
            + "Check that both were calibrated with the same key and the same reversed items.");
        var link = options.Method switch
        {
            LinkMethod.MeanMean => ByMoments(items, MeanSlopeRatio),
            LinkMethod.MeanSigma => ByMoments(items, SpreadRatio),
            _ => ByCurves(items, options),
        };
        Checks.Require(
            link.Slope is > 1 / MaxStretch and < MaxStretch && double.IsFinite(link.Intercept),
            "The common items do not determine a link by this method. Use another method, or more common items.");
        return link;
    }

    private static IEnumerable<double> Difficulties(IEnumerable<Item> items) =>
        items.SelectMany(item => DifficultyForm.Of(item).Difficulties);

    private static double MeanSlopeRatio(IReadOnlyList<CommonItem> items) =>
        items.Average(item => item.New.Slope) / items.Average(item => item.Old.Slope);

    private static double SpreadRatio(IReadOnlyList<CommonItem> items) =>
        Difficulties(items.Select(item => item.Old)).StandardDeviation()
        / Difficulties(items.Select(item => item.New)).StandardDeviation();

    private static ScaleLink ByMoments(IReadOnlyList<CommonItem> items, Func<IReadOnlyList<CommonItem>, double> ratio)
    {
        var slope = items.All(item => item.SharesUnit) ? 1 : ratio(items);
        var oldMean = Difficulties(items.Select(item => item.Old)).Average();
        var newMean = Difficulties(items.Select(item => item.New)).Average();
        return new ScaleLink(slope, oldMean - (slope * newMean));
    }

    private static ScaleLink ByCurves(IReadOnlyList<CommonItem> items, LinkOptions options)
    {
        // Medians, since one flat item has a difficulty that would start the search where no curve has a slope.
        var sharesUnit = items.All(item => item.SharesUnit);
        var stretch = sharesUnit ? 1 : items.Select(item => Math.Abs(item.New.Slope / item.Old.Slope)).Median();
        var shift = items.Select(item => item.Old.Location - (stretch * item.New.Location)).Median();

        ScaleLink LinkAt(Vector<double> point) => new(sharesUnit ? 1 : Math.Exp(point[1]), point[0]);
        var grid = Grid(options.Weights);
        Vector<double> Residuals(Vector<double> point) =>
            Vector<double>.Build.DenseOfEnumerable(Gaps(items, options, grid, LinkAt(point)));

        var start = Vector<double>.Build.Dense(sharesUnit ? [shift] : [shift, Math.Log(stretch)]);
        var zeros = Vector<double>.Build.Dense(Residuals(start).Count);
        var squares = ObjectiveFunction.NonlinearModel((point, _) => Residuals(point), zeros, zeros, accuracyOrder: 4);
        var minimizer = new LevenbergMarquardtMinimizer(
            gradientTolerance: Tolerance,
            stepTolerance: Tolerance,
            functionTolerance: 0,
            maximumIterations: MaxIterations);
        return LinkAt(minimizer.FindMinimum(squares, start).MinimizingPoint);
    }

    private static List<(double Theta, double Weight)> Grid(LinkWeights weights) => weights == LinkWeights.Normal
        ? [.. Enumerable.Range(-30, 61).Select(step => (step / 5.0, Normal.Density(step / 5.0)))]
        : [.. Enumerable.Range(-20, 41).Select(step => (step / 5.0, 1.0))];

    /// <summary>The differences whose squares the method sums.</summary>
    private static IEnumerable<double> Gaps(
        IReadOnlyList<CommonItem> items, LinkOptions options, List<(double Theta, double Weight)> grid, ScaleLink link)
    {
        IEnumerable<double> Between(double oldTheta, double newTheta) => options.Method == LinkMethod.Haebara
            ? items.SelectMany(item => CategoryGaps(item, oldTheta, newTheta))
            : [items.Sum(item => item.Old.ExpectedScore(oldTheta) - item.New.ExpectedScore(newTheta))];

        return grid.SelectMany(
            point => Between(point.Theta, (point.Theta - link.Intercept) / link.Slope)
                .Concat(options.Symmetric ? Between((link.Slope * point.Theta) + link.Intercept, point.Theta) : []),
            (point, gap) => Math.Sqrt(point.Weight) * gap);
    }

    // A binary item's two categories say the same, and count once.
    private static IEnumerable<double> CategoryGaps(CommonItem item, double oldTheta, double newTheta) =>
        Enumerable.Range(0, item.Old.Categories)
            .Skip(item.Old.Categories == 2 ? 1 : 0)
            .Select(category => item.Old.Probability(oldTheta, category) - item.New.Probability(newTheta, category));
}
