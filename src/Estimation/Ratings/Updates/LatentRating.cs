using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The latent rating y* = α + βθ + sε of one rater and product, which is normal at each node of a <see cref="Cubature"/>.</summary>
internal readonly struct LatentRating
{
    private readonly float meanPerSlope;
    private readonly float slope;
    private readonly float leniencyVariance;
    private readonly float qualityVariance;
    private readonly float logNoiseVariance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LatentRating(in RaterBelief rater, Gaussian quality)
    {
        Mean = rater.MeanFor(quality);
        SlopeDeviation = rater.Discrimination.StandardDeviation;
        NoiseDeviation = rater.LogNoise.StandardDeviation;
        LeniencyPerSlope = rater.Covariance / SlopeDeviation;
        meanPerSlope = (float)(LeniencyPerSlope + (SlopeDeviation * quality.Mean));
        slope = (float)rater.Discrimination.Mean;
        leniencyVariance = (float)(rater.Leniency.Variance - (LeniencyPerSlope * LeniencyPerSlope));
        qualityVariance = (float)quality.Variance;
        logNoiseVariance = (float)(2 * rater.LogNoise.Mean);
    }

    public double Mean { get; }

    public double SlopeDeviation { get; }

    public double NoiseDeviation { get; }

    /// <summary>How far the mean of α moves when β moves by one standard deviation.</summary>
    public double LeniencyPerSlope { get; }

    /// <summary>β at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Slope(in Cubature.Block nodes) => Vector256.Create(slope) + (nodes.Slope * (float)SlopeDeviation);

    /// <summary>1/ν at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> InverseSpread(in Cubature.Block nodes)
    {
        var slope = Slope(nodes);
        var noise = nodes.LinkVariance * NormalLanes.Exp(Vector256.Create(logNoiseVariance) + (nodes.Noise * (float)(2 * NoiseDeviation)));
        return Vector256<float>.One / Vector256.Sqrt(noise + (Vector256.Create(leniencyVariance) + (slope * slope * qualityVariance)));
    }

    /// <summary>A cutpoint in standard units at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NormalLanes At(double cutpoint, in Cubature.Block nodes, Vector256<float> inverseSpread) =>
        new((Vector256.Create((float)(cutpoint - Mean)) - (nodes.Slope * meanPerSlope)) * inverseSpread);
}
