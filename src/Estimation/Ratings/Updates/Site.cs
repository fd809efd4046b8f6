using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// The Gaussian factor exp(Shift × x − Precision × x²/2). Adding two multiplies the factors, and the precision may be negative.
/// </summary>
internal readonly record struct Site(double Precision, double Shift)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site operator +(Site left, Site right) => new(left.Precision + right.Precision, left.Shift + right.Shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site operator -(Site left, Site right) => new(left.Precision - right.Precision, left.Shift - right.Shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site operator *(Site site, double power) => new(site.Precision * power, site.Shift * power);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site Of(Gaussian belief) => new Site(1, belief.Mean) * (1 / belief.Variance);

    /// <summary>The belief that the factor is proportional to: improper unless the precision is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian ToBelief()
    {
        var variance = 1 / Precision;
        return new(Shift * variance, variance);
    }

    /// <summary>
    /// What the factor says across a random step of the given variance. A negative precision would grow and pass through infinity,
    /// so it grows by at most the given factor: along a chain of steps, not at all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site Widened(double variance, double maxGrowth = 1) =>
        variance == 0 ? this : this * (1 / double.MaxNative(1 + (variance * Precision), 1 / maxGrowth));

    /// <summary>The derivative of the factor's logarithm.</summary>
    public double GradientAt(double x) => Shift - (Precision * x);
}
