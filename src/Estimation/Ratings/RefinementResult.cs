namespace Ogive.Estimation.Ratings;

/// <summary>The end of a refinement.</summary>
/// <param name="Raters">The state of each rater, by their number in the ratings.</param>
/// <param name="Products">The state of each product, by its number in the ratings.</param>
/// <param name="Summary">What <see cref="PoolEngine.Adopt(RefinementSummary)"/> needs to go on from those states.</param>
public sealed record RefinementResult(RaterState[] Raters, ProductState[] Products, RefinementSummary Summary)
{
    /// <summary>The bursts that it counted for little, for <see cref="AlertBook.Reconcile"/>.</summary>
    public IReadOnlyList<FoundBurst> Bursts { get; init; } = [];
}
