using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// Tells ratings that press against an end of the scale. No finite quality or leniency explains an unbroken run of top ratings, so one
/// such product or rater would ask for ever more drift, and get it for the whole pool. They count as no evidence for tuning.
/// </summary>
internal static class Saturation
{
    private const int MinCount = 5;

    /// <summary>In levels: how close a product's mean must lie to an end.</summary>
    private const double MaxShortfall = 0.05;

    /// <summary>In standard deviations beyond an outer cutpoint: a chance of 93% for that end's level.</summary>
    private const double MinExcess = 1.5;

    /// <summary>Whether nearly all of a product's ratings are at the same end.</summary>
    public static bool IsOneSided(int count, long levelSum, int levels) =>
        count >= MinCount && Math.Min(levelSum, ((long)count * (levels - 1)) - levelSum) <= MaxShortfall * count;

    /// <summary>Whether a rating is all but certain to be at one end.</summary>
    public static bool IsForegone(Gaussian latent, PoolRules rules)
    {
        var excess = Math.Max(latent.Mean - rules.HighestCutpoint, rules.LowestCutpoint - latent.Mean);
        return excess > 0 && excess * excess > MinExcess * MinExcess * latent.Variance;
    }
}
