using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// Bounds what one rating does to its product, as Hampel's optimal robust estimator does. A rating's pull is clipped to
/// little more than that of a stranger's highest or lowest, and centred so that the rater's expected pull is still
/// zero.
/// </summary>
/// <param name="stranger">The prior of a rater.</param>
/// <param name="bounds">The cutpoints, between the two infinities.</param>
/// <param name="linkVariance">The variance of the normal that stands for the link.</param>
internal sealed class Influence(RaterBelief stranger, double[] bounds, double linkVariance)
{
    /// <summary>The furthest that a rating moves a product, as a multiple of a stranger's highest or lowest.</summary>
    private const double MaxPull = 1.4;

    /// <summary>The most that a rater's ratings tell apart, as a multiple of a stranger's sensitivity.</summary>
    private const double MaxSensitivity = 2;

    private const int MaxIterations = 30;

    /// <summary>A rater of whom nothing is known, facing a product.</summary>
    public OrientedRater Stranger(Gaussian quality) => OrientedRater.Of(stranger, quality, linkVariance);

    public Pull PullOf(in OrientedRater rater, int level) => rater.PullOf(bounds[level], bounds[level + 1]);

    /// <summary>The gradient of a stranger's highest or lowest rating.</summary>
    public double ExtremePull(Gaussian quality, bool isUp) =>
        PullOf(Stranger(quality), isUp ? bounds.Length - 2 : 0).Gradient;

    /// <summary>The bounded pull of a rating on quality.</summary>
    [MethodImpl(HotPath.Stage)]
    public Pull Bounded(in RaterBelief belief, Gaussian quality, int level)
    {
        var rater = OrientedRater.Of(belief, quality, linkVariance);
        var reference = Stranger(quality);
        var highest = bounds.Length - 2;
        var low = MaxPull * PullOf(reference, 0).Gradient;
        var high = MaxPull * PullOf(reference, highest).Gradient;
        var excess = rater.Sensitivity / (MaxSensitivity * reference.Sensitivity);
        var power = excess > 1 ? 1 / (excess * excess) : 1;
        var pull = PullOf(rater, level) * power;

        Span<double> chances = stackalloc double[highest + 1];
        Span<double> gradients = stackalloc double[highest + 1];
        Tabulate(rater, power, chances, gradients);
        var centre = CentreOf(chances, gradients, low, high);
        var (kept, whole) = (0.0, double.Epsilon);
        for (var each = 0; each <= highest; each++)
        {
            kept += chances[each] * gradients[each] * Math.Clamp(gradients[each] - centre, low, high);
            whole += chances[each] * gradients[each] * gradients[each];
        }

        // Clipping costs information, and the rating narrows its product by only what is left.
        return new(Math.Clamp(pull.Gradient - centre, low, high), pull.Curvature * Math.Clamp(kept / whole, 0, 1));
    }

    // The root of a falling, piecewise linear function: Newton's method within a bracket.
    private static double CentreOf(
        ReadOnlySpan<double> chances, ReadOnlySpan<double> gradients, double low, double high)
    {
        var (centre, below, above) = (0.0, gradients[0], gradients[^1]);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (mean, unclipped) = (0.0, 0.0);
            for (var level = 0; level < chances.Length; level++)
            {
                var gradient = gradients[level] - centre;
                mean += chances[level] * Math.Clamp(gradient, low, high);
                unclipped += gradient > low && gradient < high ? chances[level] : 0;
            }

            if (Math.Abs(mean) <= 1e-9 * (high - low))
            {
                break;
            }

            below = mean > 0 ? centre : below;
            above = mean > 0 ? above : centre;
            var next = centre + (mean / unclipped);
            centre = next > below && next < above ? next : (below + above) / 2;
        }

        return centre;
    }

    // The chance of each level, and the pull that it would have. A level too unlikely to resolve has neither.
    private void Tabulate(in OrientedRater rater, double power, Span<double> chances, Span<double> gradients)
    {
        const double negligible = 1e-12;
        var (cdf, density) = (0.0, 0.0);
        for (var level = 0; level < chances.Length; level++)
        {
            var z = rater.Standardized(bounds[level + 1]);
            var nextDensity = Normal.Density(z);
            var tail = nextDensity == 0 ? 0 : nextDensity * MillsRatio.At(Math.Abs(z));
            var nextCdf = z < 0 ? tail : 1 - tail;
            var chance = nextCdf - cdf;
            var surprise = chance > negligible ? (density - nextDensity) / chance : Math.CopySign(8, z);
            chances[level] = chance > negligible ? chance : 0;
            gradients[level] = power * rater.Sensitivity * surprise;
            cdf = nextCdf;
            density = nextDensity;
        }
    }
}
