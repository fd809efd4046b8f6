using Ogive.Estimation.Ratings.Monitoring;

namespace Ogive.Estimation.Ratings;

/// <summary>A burst that a refinement found, and counted for little.</summary>
/// <param name="Product">The product's number in the ratings.</param>
/// <param name="From">The time of its first rating, in Unix milliseconds.</param>
/// <param name="To">The time of its last.</param>
/// <param name="IsAbove">Whether it lies above the product's level.</param>
/// <param name="Count">The product's ratings between those times.</param>
/// <param name="LevelSum">The sum of their levels.</param>
public sealed record FoundBurst(int Product, long From, long To, bool IsAbove, int Count, long LevelSum)
{
    /// <summary>The share of each of its ratings that counts.</summary>
    public double Weight => SharedShock.MeanWeight(Count);
}
