using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>A batch's own copies of the posteriors it touches. They reach the writer's caches only once they are committed.</summary>
internal sealed class WorkingSet(PoolLedger ledger)
{
    public Dictionary<string, WorkingRater> Raters { get; } = [];

    public Dictionary<string, WorkingProduct> Products { get; } = [];

    /// <summary>Takes the posteriors from the caches, and the rest that may be stored from the store, in two bulk reads.</summary>
    public async Task LoadAsync(RatingStore store, (string Rater, string Product)[] pairs)
    {
        List<string> coldRaters = [], coldProducts = [];
        Raters.EnsureCapacity(pairs.Length);
        Products.EnsureCapacity(pairs.Length);
        foreach (var (rater, product) in pairs)
        {
            if (!Raters.ContainsKey(rater))
            {
                var known = ledger.Raters.TryGet(rater, out var cached);
                Raters[rater] = new WorkingRater { State = cached.State, Excluded = cached.Excluded, Stored = known };
                if (!known && ledger.Logged.MayHaveRater(rater))
                {
                    coldRaters.Add(rater);
                }
            }

            if (!Products.ContainsKey(product))
            {
                var known = ledger.Products.TryGet(product, out var cached);
                Products[product] = new WorkingProduct { State = cached, Stored = known };
                if (!known && ledger.Logged.MayHaveProduct(product))
                {
                    coldProducts.Add(product);
                }
            }
        }

        var reads = (Raters: store.Raters.FindAsync(ledger.Record.Scope, [.. coldRaters]),
            Products: store.Products.FindAsync(ledger.Record.Scope, [.. coldProducts]));
        await Task.WhenAll(reads.Raters, reads.Products);
        var (raters, products) = (await reads.Raters, await reads.Products);
        raters.ForEach(rater => Raters[rater.Id] = new WorkingRater { State = rater.State, Excluded = rater.Excluded, Stored = true });
        products.ForEach(product => Products[product.Id] = new WorkingProduct { State = product.State, Stored = true });
        ledger.Logged.NoteMisses(coldRaters.Count - raters.Count + coldProducts.Count - products.Count);
    }

    /// <summary>How each pair stands, for those that have an entry. Every entry stores its rater and product, so a new one has none.</summary>
    public async Task<List<LogEntry>> FindLatestAsync(RatingLog log, (string Rater, string Product)[] pairs)
    {
        var open = Array.FindAll(
            pairs, pair => ledger.Logged.MayHavePair(pair.Rater, pair.Product) && Raters[pair.Rater].Stored && Products[pair.Product].Stored);
        var found = await log.FindLatestAsync(ledger.Record.Scope, open);
        ledger.Logged.NoteMisses(open.Length - found.Count);
        return found;
    }

    public RaterRecord[] ChangedRaters() =>
        Changed(Raters, rater => rater.ChangedAt, (id, rater) => new RaterRecord(id, rater.ChangedAt, rater.State, rater.Excluded));

    public ProductRecord[] ChangedProducts() =>
        Changed(Products, product => product.ChangedAt, (id, product) => new ProductRecord(id, product.ChangedAt, product.State));

    /// <summary>In order of id, so that the store walks its index once and does not jump about it.</summary>
    private static TRecord[] Changed<TWorking, TRecord>(
        Dictionary<string, TWorking> all, Func<TWorking, long> changedAt, Func<string, TWorking, TRecord> record)
    {
        var changed = all.Where(each => changedAt(each.Value) > 0).ToArray();
        Array.Sort(changed, (one, other) => string.CompareOrdinal(one.Key, other.Key));
        return Array.ConvertAll(changed, each => record(each.Key, each.Value));
    }
}

internal sealed class WorkingRater
{
    public RaterState State;
    public bool Excluded;
    public bool Stored;
    public long ChangedAt;
}

internal sealed class WorkingProduct
{
    public ProductState State;
    public bool Stored;
    public long ChangedAt;
}
