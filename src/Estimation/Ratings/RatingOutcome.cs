namespace Ogive.Estimation.Ratings;

/// <summary>What <see cref="RatingPool.Rate"/> did with a rating.</summary>
public enum RatingOutcome
{
    /// <summary>It counts, in place of any earlier rating of the product by the rater.</summary>
    Applied,

    /// <summary>Its rater is excluded. It will count if they are reinstated.</summary>
    Held,

    /// <summary>The rater has a rating of the product with a later time, so nothing changed.</summary>
    Outdated,
}
