namespace Ogive.Files.Ratings;

/// <summary>What a file's good rows come to, whatever a pool already holds.</summary>
/// <param name="Raters">The different raters. Each anonymous rating has one of its own.</param>
/// <param name="Products">The different products.</param>
/// <param name="Replaced">The ratings that replace an earlier one by the same rater of the same product.</param>
/// <param name="Anonymous">The ratings whose rater is absent, blank or a placeholder such as "guest".</param>
public sealed record RatingCounts(long Raters, long Products, long Replaced, long Anonymous);
