namespace Ogive.Estimation.Ratings;

/// <summary>What <see cref="RatingPool.Rate"/> did with a rating.</summary>
public enum RatingOutcome
{
    /// <summary>It counts, in place of any earlier rating of the product by the rater.</summary>
    Applied,

    /// <summary>
    /// Its rater is excluded, or it lies in a burst that was upheld. It will count if that is undone.
    /// </summary>
    Held,

    /// <summary>The rater has a rating of the product with a later time, so nothing changed.</summary>
    Outdated,

    /// <summary>It is the same as the rater's current rating of the product, so nothing changed.</summary>
    Repeated,
}
