using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>Weighted sums of the first and second moments of beliefs about raters.</summary>
internal struct RaterMoments
{
    private Sums sums;

    public static RaterMoments Read(BinaryReader reader)
    {
        RaterMoments moments = default;
        reader.ReadAll(moments.sums);
        return moments;
    }

    public readonly void Write(BinaryWriter writer) => writer.WriteAll(sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in RaterBelief rater, double weight)
    {
        var (leniency, discrimination, logNoise) = (rater.Leniency, rater.Discrimination, rater.LogNoise);
        sums[0] += weight * leniency.Mean;
        sums[1] += weight * ((leniency.Mean * leniency.Mean) + leniency.Variance);
        sums[2] += weight * discrimination.Mean;
        sums[3] += weight * ((discrimination.Mean * discrimination.Mean) + discrimination.Variance);
        sums[4] += weight * ((leniency.Mean * discrimination.Mean) + rater.Covariance);
        sums[5] += weight * logNoise.Mean;
        sums[6] += weight * ((logNoise.Mean * logNoise.Mean) + logNoise.Variance);
    }

    /// <summary>The belief with the mean and covariance of them all together, given the sum of their weights.</summary>
    public readonly RaterBelief Mixture(long total)
    {
        var leniency = Moments(sums[0], sums[1], total);
        var discrimination = Moments(sums[2], sums[3], total);
        var limit = 0.999 * Math.Sqrt(leniency.Variance * discrimination.Variance);
        var covariance = (sums[4] / total) - (leniency.Mean * discrimination.Mean);
        return new(leniency, discrimination, Math.Clamp(covariance, -limit, limit), Moments(sums[5], sums[6], total));
    }

    private static Gaussian Moments(double sum, double sumOfSquares, long total) =>
        new(sum / total, Math.Max((sumOfSquares - (sum * sum / total)) / total, ModelParts.FixedVariance));

    [InlineArray(7)]
    private struct Sums
    {
        private double first;
    }
}
