using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>
/// Tells a pool's writer which raters, products and pairs are surely not in the log, so that it need not ask the store about them.
/// What was logged before the writer started is read in the background, and only once look-ups that found nothing have cost
/// as much as that reading will. So a restart waits for nothing, and a pool that is seldom written never pays for it.
/// </summary>
/// <param name="start">The pool when the writer started.</param>
internal sealed class LoggedIds(RatingStore store, PoolRecord start)
{
    /// <summary>A filter of more entries than this would claim most of what it is asked about.</summary>
    private const long MaxEntriesRead = 50_000_000;

    // Rough costs, in entries read in order.
    private const int CostOfLookUp = 8;
    private const int CostOfRoundTrip = 200;

    private readonly BloomFilter since = new();

    // A new pool's one position is its first model.
    private Task<BloomFilter>? earlier = start.Sequence <= 1 ? Task.FromResult(new BloomFilter()) : null;
    private long wasted;

    public bool MayHaveRater(string rater) => MayHave(HashOf(rater, ""));

    public bool MayHaveProduct(string product) => MayHave(HashOf("", product));

    public bool MayHavePair(string rater, string product) => MayHave(HashOf(rater, product));

    /// <summary>Takes in a commit that has landed.</summary>
    public void Add(PoolCommit commit)
    {
        Array.ForEach(commit.Entries, entry => Add(since, entry.Rater, entry.Product));
        foreach (var edit in commit.Catalogue.Products.Where(edit => edit.After.MergedInto is not null))
        {
            since.Add(HashOf("", edit.After.Id));
        }
    }

    /// <summary>Counts the keys of one bulk read that were not found.</summary>
    public void NoteMisses(int count)
    {
        if (count == 0 || earlier is { IsFaulted: false } || start.Sequence > MaxEntriesRead)
        {
            return;
        }

        wasted += CostOfRoundTrip + ((long)count * CostOfLookUp);
        if (wasted >= start.Sequence)
        {
            (earlier, wasted) = (Task.Run(ReadEarlierAsync), 0);
            earlier.Ignore();
        }
    }

    private static void Add(BloomFilter filter, string rater, string product)
    {
        filter.Add(HashOf(rater, ""));
        filter.Add(HashOf("", product));
        filter.Add(HashOf(rater, product));
    }

    /// <summary>No id is empty. The runtime seeds its hashes afresh in each process, so ids cannot be chosen to collide.</summary>
    private static ulong HashOf(string rater, string product)
    {
        var (first, second) = (rater.GetHashCode(), product.GetHashCode());
        return ((ulong)(uint)HashCode.Combine(first, second) << 32) | (uint)HashCode.Combine(second, ~first);
    }

    private bool MayHave(ulong hash) => earlier is not { IsCompletedSuccessfully: true } || since.MayContain(hash) || earlier.Result.MayContain(hash);

    private async Task<BloomFilter> ReadEarlierAsync()
    {
        var filter = new BloomFilter();
        await foreach (var page in store.Log.ReadPairsAsync(start.Scope, start.Sequence))
        {
            page.ForEach(pair => Add(filter, pair.Rater, pair.Product));
        }

        // A merged product must be looked up even if the log never named it.
        var merged = await store.Catalogue.ListMergedProductsAsync(start.Scope);
        merged.ForEach(product => filter.Add(HashOf("", product)));
        return filter;
    }
}
