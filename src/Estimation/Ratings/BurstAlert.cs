using Ogive.Estimation.Ratings.Monitoring;

namespace Ogive.Estimation.Ratings;

/// <summary>What has been decided about a burst. The numbers are stored.</summary>
public enum BurstState
{
    /// <summary>Nothing yet. Its ratings together count for at most half of one.</summary>
    Open = 1,

    /// <summary>A moderator found it honest, and its ratings count in full.</summary>
    Dismissed = 2,

    /// <summary>A moderator found it dishonest, and its ratings are left out.</summary>
    Upheld = 3,

    /// <summary>
    /// It was open, and a refinement of all the ratings no longer finds it. Its ratings are ordinary.
    /// </summary>
    Lapsed = 4,
}

/// <summary>A window of one product's ratings that was crowded and far off its level.</summary>
/// <param name="Id">Counted from 1 in each pool.</param>
/// <param name="Product">The product's id.</param>
/// <param name="From">The window's first moment, in Unix milliseconds.</param>
/// <param name="To">Its last. It moves on while the burst does.</param>
/// <param name="IsAbove">Whether the burst lies above the product's level.</param>
public sealed record BurstAlert(long Id, string Product, long From, long To, bool IsAbove)
{
    public BurstState State { get; init; } = BurstState.Open;

    /// <summary>The ratings in the window, other than those of excluded raters.</summary>
    public int Count { get; init; }

    /// <summary>The sum of their levels.</summary>
    public long LevelSum { get; init; }

    /// <summary>The share of each of its ratings that counts.</summary>
    public double Weight => State switch
    {
        BurstState.Open => SharedShock.MeanWeight(Count),
        BurstState.Upheld => 0,
        _ => 1,
    };

    /// <summary>The share that counts of a rating that has just joined it, while the others keep theirs.</summary>
    public double AddedWeight => State == BurstState.Open ? SharedShock.AddedWeight(Math.Max(1, Count)) : Weight;

    /// <summary>The plain mean of its ratings, or null without any.</summary>
    public double? MeanRating(RatingScale scale) => Count == 0 ? null : scale.ValueAt((double)LevelSum / Count);
}
