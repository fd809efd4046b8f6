using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>Weng and Coad's update, which takes the latent rating for normal and holds its spread ν fixed.</summary>
internal static class AlgorithmOne
{
    /// <summary>κ: no update leaves less than this share of a variance.</summary>
    private const double MinRetained = 0.0001;

    /// <summary>ν, or with <paramref name="printed"/> the paper's form, which lacks σβ²σθ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Spread(in RaterBelief rater, Gaussian quality, bool printed) =>
        Math.Sqrt(1 + rater.VarianceFor(quality) - (printed ? rater.Discrimination.Variance * quality.Variance : 0));

    /// <summary>The lesson of a latent rating between two cutpoints. It leaves α and β independent, as the paper does.</summary>
    [MethodImpl(HotPath.Stage)]
    public static Lesson Learn(in RaterBelief rater, Gaussian quality, double lower, double upper, double spread)
    {
        var (mean, inverse) = (rater.MeanFor(quality), 1 / spread);
        var surprise = TruncatedNormal.Between((lower - mean) * inverse, (upper - mean) * inverse);
        var onMean = new Pull(surprise.Mean * inverse, surprise.VarianceLoss * inverse * inverse);
        return new Lesson(
            surprise.LogProbability,
            Leniency: Along(1, onMean, rater.Leniency),
            Discrimination: Along(quality.Mean, onMean, rater.Discrimination),
            CrossCurvature: 0,
            LogNoise: default,
            Quality: Along(rater.Discrimination.Mean, onMean, quality));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pull Along(double gradient, Pull onMean, Gaussian belief)
    {
        var pull = new Pull(gradient * onMean.Gradient, gradient * gradient * onMean.Curvature);
        return pull.Retained(belief) >= MinRetained ? pull : pull with { Curvature = (1 - MinRetained) / belief.Variance };
    }
}
