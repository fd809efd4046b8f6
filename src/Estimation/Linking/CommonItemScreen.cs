using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Linking;

/// <summary>
/// Finds the common items that moved between two calibrations. One that did pulls the link towards itself, so the
/// worst is set aside and the others are linked again, until none is left that stands out.
/// </summary>
internal static class CommonItemScreen
{
    /// <summary>A gap of less than this share of an item's highest score matters little, however sure it is.</summary>
    private const double LargeGap = 0.05;

    /// <summary>
    /// With a slope and an intercept, twice the squared ratio of gap to noise is about χ² on 2 degrees of freedom.
    /// This is its 5% point. Fewer steady items reach it, since the link takes out the error that all share.
    /// </summary>
    private const double SureRatio = 1.73;

    /// <summary>Fewer items than this cannot outvote one.</summary>
    private const int MinSteady = 3;

    private const int MaxRounds = 50;
    private const double Step = 1e-4;

    private static readonly GaussHermite Rule = new(41);

    public static (List<CommonItemCheck> Checks, ScaleLink? WithoutMoved) Run(
        List<CommonItem> common, LinkOptions options, ScaleLink link, Gaussian population)
    {
        List<CommonItem> steady = [.. common];
        var fewest = Math.Max(Math.Max(MinSteady, (common.Count + 1) / 2), common.Count - MaxRounds);
        while (steady.Count > fewest)
        {
            var checks = steady.ConvertAll(item => Check(item, link, population));
            if (checks.Where(check => check.Moved).MaxBy(check => check.Gap / (check.Noise ?? 1)) is not { } worst)
            {
                break;
            }

            steady.RemoveAt(checks.IndexOf(worst));
            link = LinkConstants.Of(steady, options);
        }

        return (common.ConvertAll(item => Check(item, link, population)), steady.Count < common.Count ? link : null);
    }

    private static CommonItemCheck Check(CommonItem item, ScaleLink link, Gaussian population)
    {
        var (old, linked) = (item.Old, link.Apply(item.New));
        var highest = old.Categories - 1;
        double NewTheta(double theta) => (theta - link.Intercept) / link.Slope;
        double RootMean(Func<double, double> square) => Math.Sqrt(Rule.Mean(population, square)) / highest;

        var gap = RootMean(theta => Math.Pow(old.ExpectedScore(theta) - linked.ExpectedScore(theta), 2));
        double? noise = old.Errors is null && item.New.Errors is null
            ? null
            : RootMean(theta => ScoreVariance(old, theta) + ScoreVariance(item.New, NewTheta(theta)));
        var moved = gap > LargeGap && gap > SureRatio * (noise ?? 0);
        return new CommonItemCheck(old.Id, old.Location, linked.Location, gap, noise, moved);
    }

    /// <summary>
    /// The sampling variance of an expected score, by the delta method. Banks keep no covariances, so the slope is
    /// taken as independent of the intercepts, and those as moving together.
    /// </summary>
    private static double ScoreVariance(Item item, double theta)
    {
        var slopeError = item.Errors?.Slopes[0] ?? 0;
        var interceptError = item.Errors?.Intercepts
            .Select((error, index) => (error ?? 0) / item.Model.Reach(index))
            .Average() ?? 0;
        var rise = (item.ExpectedScore(theta + Step) - item.ExpectedScore(theta - Step)) / (2 * Step * item.Slope);
        return rise * rise * (Math.Pow(slopeError * theta, 2) + (interceptError * interceptError));
    }
}
