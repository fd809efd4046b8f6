using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The latent rating y* = α + βθ + sε of one rater and product, which is normal at each node of a <see cref="Cubature"/>.</summary>
internal readonly struct LatentRating
{
    private readonly float _meanPerSlope;
    private readonly float _slope;
    private readonly float _leniencyVariance;
    private readonly float _qualityVariance;
    private readonly float _logNoiseVariance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LatentRating(in RaterBelief rater, Gaussian quality)
    {
        Mean = rater.MeanFor(quality);
        SlopeDeviation = rater.Discrimination.StandardDeviation;
        NoiseDeviation = rater.LogNoise.StandardDeviation;
        LeniencyPerSlope = rater.Covariance / SlopeDeviation;
        _meanPerSlope = (float)(LeniencyPerSlope + (SlopeDeviation * quality.Mean));
        _slope = (float)rater.Discrimination.Mean;
        _leniencyVariance = (float)(rater.Leniency.Variance - (LeniencyPerSlope * LeniencyPerSlope));
        _qualityVariance = (float)quality.Variance;
        _logNoiseVariance = (float)(2 * rater.LogNoise.Mean);
    }

    public double Mean { get; }

    public double SlopeDeviation { get; }

    public double NoiseDeviation { get; }

    /// <summary>How far the mean of α moves when β moves by one standard deviation.</summary>
    public double LeniencyPerSlope { get; }

    /// <summary>β at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Slope(in Cubature.Block nodes) => Vector256.Create(_slope) + (nodes.Slope * (float)SlopeDeviation);

    /// <summary>1/ν at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> InverseSpread(in Cubature.Block nodes)
    {
        var slope = Slope(nodes);
        var noise = nodes.LinkVariance * NormalLanes.Exp(Vector256.Create(_logNoiseVariance) + (nodes.Noise * (float)(2 * NoiseDeviation)));
        return Vector256<float>.One / Vector256.Sqrt(noise + (Vector256.Create(_leniencyVariance) + (slope * slope * _qualityVariance)));
    }

    /// <summary>A cutpoint in standard units at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NormalLanes At(double cutpoint, in Cubature.Block nodes, Vector256<float> inverseSpread) =>
        new((Vector256.Create((float)(cutpoint - Mean)) - (nodes.Slope * _meanPerSlope)) * inverseSpread);
}
