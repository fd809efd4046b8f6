namespace Ogive.Estimation.Ratings;

/// <summary>A rater or a product in a <see cref="RatingPool"/>.</summary>
internal abstract class Entry
{
    public string Id { get; init; } = "";
}

internal sealed class ProductEntry : Entry
{
    public ProductState State;

    public HashSet<RatingEntry> Ratings { get; } = [];
}

internal sealed class RaterEntry : Entry
{
    public RaterState State;

    public bool IsExcluded { get; set; }

    public Dictionary<ProductEntry, RatingEntry> Ratings { get; } = [];

    public List<RatingEntry> InLogOrder() => [.. Ratings.Values.OrderBy(rating => rating.LastRestated ?? rating.Place)];
}

/// <summary>A rater's current rating of a product, whether it counts or not.</summary>
internal sealed class RatingEntry(RaterEntry rater, ProductEntry product, int level, long? time, long place)
{
    public RaterEntry Rater => rater;

    public ProductEntry Product => product;

    public int Level => level;

    public long? Time => time;

    /// <summary>Its number in the order of arrival.</summary>
    public long Place => place;

    /// <summary>The place, in the same order, at which an alert last gave it a new weight.</summary>
    public long? LastRestated { get; set; }

    /// <summary>The latest time that it was sent with. Another rating replaces it only from then on.</summary>
    public long? LastSent { get; set; }

    public bool Counts { get; set; }

    public RatingTrace Trace { get; private set; }

    public bool IsRefined { get; set; }

    public void Counted(RatingTrace trace)
    {
        Trace = trace;
        Counts = true;
        IsRefined = false;
    }
}
