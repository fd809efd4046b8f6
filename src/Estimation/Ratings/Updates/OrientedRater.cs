using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// A rater's latent rating of one product, given that their β is positive, taken as one normal. Its likelihood is
/// log-concave and rises with the level, so a higher rating always pulls quality higher.
/// </summary>
/// <param name="Mean">The mean of the latent rating.</param>
/// <param name="InverseSpread">1/ν.</param>
/// <param name="Slope">The mean of β, given that it is positive.</param>
internal readonly record struct OrientedRater(double Mean, double InverseSpread, double Slope)
{
    /// <summary>With zero this many standard deviations below its mean, β is as good as positive already.</summary>
    private const double SurelyPositive = 5;

    /// <summary>How many spreads the latent rating moves for one unit of quality.</summary>
    public double Sensitivity => Slope * InverseSpread;

    [MethodImpl(HotPath.Stage)]
    public static OrientedRater Of(in RaterBelief rater, Gaussian quality, double linkVariance)
    {
        var deviation = rater.Discrimination.StandardDeviation;
        var zero = -rater.Discrimination.Mean / deviation;
        var positive = zero > -SurelyPositive ? TruncatedNormal.Between(zero, double.PositiveInfinity) : default;
        var slope = Math.Max(0, rater.Discrimination.Mean + (deviation * positive.Mean));
        var slopeVariance = rater.Discrimination.Variance * (1 - positive.VarianceLoss);

        // How far α + βθ moves when β moves by one standard deviation and takes α along.
        var carried = (rater.Covariance / deviation) + (deviation * quality.Mean);
        var ofRater = rater.VarianceFor(quality with { Variance = 0 }) - (positive.VarianceLoss * carried * carried);
        var ofQuality = quality.Variance * ((slope * slope) + slopeVariance);
        var noise = linkVariance * Math.Exp((2 * rater.LogNoise.Mean) + rater.LogNoise.Variance);
        var mean = rater.MeanFor(quality) + (carried * positive.Mean);
        return new(mean, 1 / Math.Sqrt(noise + Math.Max(0, ofRater) + ofQuality), slope);
    }

    public double Standardized(double cutpoint) => (cutpoint - Mean) * InverseSpread;

    /// <summary>The pull on quality of a rating between two cutpoints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pull PullOf(double lower, double upper)
    {
        var surprise = TruncatedNormal.Between(Standardized(lower), Standardized(upper));
        return new(Sensitivity * surprise.Mean, Sensitivity * Sensitivity * surprise.VarianceLoss);
    }
}
