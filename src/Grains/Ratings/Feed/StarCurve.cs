using Ogive.Estimation;
using Ogive.Estimation.Ratings;

namespace Ogive.Grains.Ratings.Feed;

/// <summary>
/// Samples of how a view turns quality into stars. Within one version of the model that still moves a little with
/// every rating, because the pool's raters do.
/// </summary>
internal static class StarCurve
{
    /// <summary>How far a copy's stars may be from the pool's, as a share of the scale's range.</summary>
    private const double Tolerance = 1.0 / 400;

    /// <summary>Under half: a row and the present may lie on opposite sides, and a product between samples.</summary>
    private const double MaxMove = 0.4 * Tolerance;

    /// <summary>Qualities, in standard deviations of their prior from its mean.</summary>
    private static readonly double[] Places = [-6, -4, -3, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 6];

    public static int Length => 2 * Places.Length;

    /// <summary>Stars at each place, for a sure and an unsure belief, in 65,535ths of the scale's range.</summary>
    public static ushort[] Of(PoolView view)
    {
        var (prior, scale) = (view.Model.QualityPrior, view.Settings.Scale);
        var samples =
            from place in Places
            from variance in new[] { 0, prior.Variance }
            let stars = view.StarsAt(new Gaussian(prior.Mean + (place * prior.StandardDeviation), variance))
            select (ushort)Math.Round(ushort.MaxValue * (stars - scale.Lowest) / (scale.Highest - scale.Lowest));
        return [.. samples];
    }

    public static bool AreClose(ushort[] one, ushort[] other) =>
        one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= MaxMove * ushort.MaxValue);
}
