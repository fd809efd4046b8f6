namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>
/// The weight of a burst. Its ratings share one wide error beside their own, so n of them say as much about quality as
/// n/(1 + 2n) ordinary ones: never more than half a rating.
/// </summary>
internal static class SharedShock
{
    /// <summary>The variance of the shared error, as a multiple of one rating's own.</summary>
    private const double Variance = 2;

    /// <summary>The weight of each rating, in a burst of so many.</summary>
    public static double MeanWeight(int count) => 1 / (1 + (Variance * count));

    /// <summary>What the last of so many ratings adds to the weight of those before it.</summary>
    public static double AddedWeight(int count) => MeanWeight(count) * MeanWeight(count - 1);
}
