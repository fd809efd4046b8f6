namespace Ogive.Estimation.Ratings;

/// <summary>
/// A pool's ratings as a <see cref="Refiner"/> takes them, with raters and products numbered by first appearance. Under
/// the auto preset they are in the order of their times, and ties in an order that follows from their ids, so the same
/// ratings give the same history however they arrived. One without a time stands at the latest time to arrive before
/// it.
/// </summary>
public sealed class RatingHistory
{
    /// <param name="settings">The pool's settings.</param>
    /// <param name="ratings">
    /// The ratings that count, in the order they arrived. The array is rearranged in place.
    /// </param>
    /// <param name="raters">The id of each rater's number in them. Some may have no rating.</param>
    /// <param name="products">The same for products.</param>
    public RatingHistory(
        PoolSettings settings, IndexedRating[] ratings, IReadOnlyList<string> raters, IReadOnlyList<string> products)
    {
        if (settings.Preset == RatingPreset.Auto)
        {
            Sort(settings, ratings, raters, products);
        }

        var (raterNumbers, productNumbers) = (new Renumbering(raters), new Renumbering(products));
        foreach (ref var rating in ratings.AsSpan())
        {
            rating = new(raterNumbers.Of(rating.Rater), productNumbers.Of(rating.Product), rating.Level, rating.Time);
        }

        Ratings = ratings;
        Raters = raterNumbers.Ids;
        Products = productNumbers.Ids;
    }

    public ReadOnlyMemory<IndexedRating> Ratings { get; }

    public IReadOnlyList<string> Raters { get; }

    public IReadOnlyList<string> Products { get; }

    private static void Sort(
        PoolSettings settings, IndexedRating[] ratings, IReadOnlyList<string> raters, IReadOnlyList<string> products)
    {
        // Whoever asks for drift per rating says that the order of arrival means something.
        var keepsTies = settings.Drift == DriftClock.PerRating;
        var raterHashes = raters.Select(HashOf).ToArray();
        var productHashes = products.Select(HashOf).ToArray();
        var keys = new Int128[ratings.Length];
        var latest = long.MinValue;
        for (var index = 0; index < ratings.Length; index++)
        {
            var rating = ratings[index];
            latest = Math.Max(latest, rating.Time ?? latest);
            var tie = keepsTies ? (ulong)index : Mix(Mix(raterHashes[rating.Rater]) + productHashes[rating.Product]);
            keys[index] = new Int128((ulong)(rating.Time ?? latest), tie);
        }

        Array.Sort(keys, ratings);
    }

    // FNV-1a, since the runtime's own hash differs from one process to the next.
    private static ulong HashOf(string id)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var character in id)
        {
            hash = (hash ^ character) * 0x100000001B3;
        }

        return hash;
    }

    // The finalizer of SplitMix64.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private sealed class Renumbering(IReadOnlyList<string> ids)
    {
        // One more than each new number, so that zero means none yet.
        private readonly int[] numbers = new int[ids.Count];

        public List<string> Ids { get; } = [];

        public int Of(int old)
        {
            if (numbers[old] == 0)
            {
                Ids.Add(ids[old]);
                numbers[old] = Ids.Count;
            }

            return numbers[old] - 1;
        }
    }
}
