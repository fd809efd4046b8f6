using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A Gaussian factor in a rater's three quantities: one <see cref="Site"/> for each, times exp(−Cross × αβ).</summary>
internal readonly record struct RaterSite(Site Leniency, Site Discrimination, double Cross, Site LogNoise)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RaterSite operator +(in RaterSite left, in RaterSite right) => new(
        left.Leniency + right.Leniency, left.Discrimination + right.Discrimination, left.Cross + right.Cross, left.LogNoise + right.LogNoise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RaterSite operator -(in RaterSite left, in RaterSite right) => new(
        left.Leniency - right.Leniency, left.Discrimination - right.Discrimination, left.Cross - right.Cross, left.LogNoise - right.LogNoise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RaterSite operator *(in RaterSite site, double power) =>
        new(site.Leniency * power, site.Discrimination * power, site.Cross * power, site.LogNoise * power);

    public static RaterSite Of(in RaterBelief belief)
    {
        var (leniency, discrimination, scale) = (belief.Leniency, belief.Discrimination, 1 / belief.Determinant);
        return new(
            new Site(discrimination.Variance, (discrimination.Variance * leniency.Mean) - (belief.Covariance * discrimination.Mean)) * scale,
            new Site(leniency.Variance, (leniency.Variance * discrimination.Mean) - (belief.Covariance * leniency.Mean)) * scale,
            -belief.Covariance * scale,
            Site.Of(belief.LogNoise));
    }

    /// <inheritdoc cref="Site.ToBelief"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterBelief ToBelief()
    {
        var scale = 1 / ((Leniency.Precision * Discrimination.Precision) - (Cross * Cross));
        var (a, b, c) = (Discrimination.Precision * scale, Leniency.Precision * scale, -Cross * scale);
        return new(
            new((a * Leniency.Shift) + (c * Discrimination.Shift), a),
            new((c * Leniency.Shift) + (b * Discrimination.Shift), b),
            c,
            LogNoise.ToBelief());
    }

    /// <summary>What the factor says across independent random steps of the given variances, as <see cref="Site.Widened"/> has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterSite Widened(double leniencyStep, double discriminationStep, double logNoiseStep, double maxGrowth = 1)
    {
        var (leniency, discrimination, cross) = (Leniency, Discrimination, Cross);
        Widen(ref leniency, ref discrimination, ref cross, leniencyStep, maxGrowth);
        Widen(ref discrimination, ref leniency, ref cross, discriminationStep, maxGrowth);
        return new(leniency, discrimination, cross, LogNoise.Widened(logNoiseStep, maxGrowth));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(ref Site moving, ref Site other, ref double cross, double step, double maxGrowth)
    {
        if (step > 0)
        {
            var kept = 1 / double.MaxNative(1 + (step * moving.Precision), 1 / maxGrowth);
            other -= new Site(cross, moving.Shift) * (step * kept * cross);
            moving *= kept;
            cross *= kept;
        }
    }
}
