using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// Tells ratings that press against an end of the scale. No finite quality or leniency explains an unbroken run of top ratings, so one
/// such product or rater would ask for ever more drift, and get it for the whole pool. They count as no evidence for tuning.
/// </summary>
internal sealed class Saturation
{
    /// <summary>
    /// In levels: how far a typical product's ratings would together have fallen short of the end, before a run means anything.
    /// </summary>
    private const double MinExpectedShortfall = 8;

    /// <summary>The share of that shortfall which a one-sided product may have.</summary>
    private const double MaxShortfallShare = 0.05;

    /// <summary>In standard deviations beyond an outer cutpoint: a chance of 93% for that end's level.</summary>
    private const double MinExcess = 1.5;

    private readonly double[] cutpoints;
    private readonly double meanLevel;

    public Saturation(ModelParts parts)
    {
        var latent = parts.PriorLatent;
        cutpoints = [.. parts.Cutpoints];
        meanLevel = cutpoints.Sum(cutpoint => Normal.Cdf((latent.Mean - cutpoint) / latent.StandardDeviation));
    }

    /// <summary>Whether a product's ratings keep to one end far more than this pool's usually do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOneSided(int count, long levelSum) => KeepsToEnd(levelSum, count * meanLevel)
        || KeepsToEnd(((long)count * cutpoints.Length) - levelSum, count * (cutpoints.Length - meanLevel));

    /// <summary>Whether a rating is all but certain to be at one end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsForegone(Gaussian latent)
    {
        var excess = double.MaxNative(latent.Mean - cutpoints[^1], cutpoints[0] - latent.Mean);
        return excess > 0 && excess * excess > MinExcess * MinExcess * latent.Variance;
    }

    private static bool KeepsToEnd(long shortfall, double expected) =>
        expected >= MinExpectedShortfall && shortfall <= MaxShortfallShare * expected;
}
