using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Online;

/// <summary>
/// Equally spaced points for integrating a normal belief times one answer's probability. Gauss-Hermite nodes would need to be
/// many more where a steep item meets a wide belief; these are spaced for both, and the error stays near 1e-7.
/// </summary>
internal readonly record struct TiltGrid(double Start, double Spacing, int Count)
{
    public const int MaxPoints = 256;

    /// <summary>In standard deviations.</summary>
    private const double Reach = 6;

    private const double MaxPull = 40;

    public double this[int point] => Start + (point * Spacing);

    /// <summary>The points, in standard deviations from the belief's mean.</summary>
    /// <param name="steepness">One over the scale on which the probability bends, in the same unit.</param>
    /// <param name="pull">The gradient of the log probability at the mean, in the same unit: as far as the answer can move the mode.</param>
    public static TiltGrid For(double steepness, double pull)
    {
        pull = Math.Clamp(pull, -MaxPull, MaxPull);
        var width = (2 * Reach) + Math.Abs(pull);
        var count = (int)Math.Min(Math.Ceiling(width * Math.Sqrt(1 + (steepness * steepness))) + 1, MaxPoints);
        return new TiltGrid(Math.Min(pull, 0) - Reach, width / (count - 1), count);
    }

    /// <summary>Turns each point's log probability into its posterior mass, and returns the log probability under the belief.</summary>
    public double Weigh(Span<double> values)
    {
        var peak = double.NegativeInfinity;
        for (var point = 0; point < Count; point++)
        {
            peak = Math.Max(peak, values[point] += Normal.LogDensity(this[point]));
        }

        double total = 0;
        foreach (ref var value in values)
        {
            total += value = Math.Exp(value - peak);
        }

        foreach (ref var value in values)
        {
            value /= total;
        }

        return Math.Min(0, peak + Math.Log(total * Spacing));
    }

    /// <summary>The mean and variance of the masses, in standard deviations.</summary>
    public Gaussian Moments(ReadOnlySpan<double> masses)
    {
        double mean = 0, square = 0;
        for (var point = 0; point < Count; point++)
        {
            mean += masses[point] * this[point];
            square += masses[point] * this[point] * this[point];
        }

        return new Gaussian(mean, square - (mean * mean));
    }
}
