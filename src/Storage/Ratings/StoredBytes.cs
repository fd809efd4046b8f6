using Ogive.Estimation.Ratings;

namespace Ogive.Storage.Ratings;

/// <summary>The stored form of posteriors and traces. A posterior that is not finite, or has no positive variance, is never stored.</summary>
public static class StoredBytes
{
    public static byte[] Of(in RaterState rater)
    {
        var bytes = new byte[RaterState.Size];
        (rater.IsProper ? rater : throw Improper("rater")).Write(bytes);
        return bytes;
    }

    public static byte[] Of(in ProductState product)
    {
        var bytes = new byte[product.StoredSize];
        (product.IsProper ? product : throw Improper("product")).Write(bytes);
        return bytes;
    }

    public static byte[] Of(in RatingTrace trace)
    {
        var bytes = new byte[RatingTrace.Size];
        trace.Write(bytes);
        return bytes;
    }

    private static InvalidOperationException Improper(string kind) => new($"A {kind}'s posterior is not finite. Nothing was stored.");
}
