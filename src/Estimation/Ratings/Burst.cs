namespace Ogive.Estimation.Ratings;

/// <summary>A run of one product's ratings that is both crowded and far off its level.</summary>
/// <param name="From">The time of its first rating, in Unix milliseconds.</param>
/// <param name="To">The time of its latest.</param>
/// <param name="IsAbove">Whether it lies above the product's level.</param>
/// <param name="IsNew">Whether it is the rating in hand that gave it away.</param>
/// <param name="IsBorneOut">Whether the rating in hand lies to the burst's side, and is not merely among it.</param>
public readonly record struct Burst(long From, long To, bool IsAbove, bool IsNew, bool IsBorneOut = true);
