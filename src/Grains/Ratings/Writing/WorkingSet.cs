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
                Raters[rater] = new WorkingRater
                {
                    State = cached.State,
                    Excluded = cached.Excluded,
                    MergedInto = cached.MergedInto,
                    Stored = known,
                };
                if (!known && ledger.Logged.MayHaveRater(rater))
                {
                    coldRaters.Add(rater);
                }
            }

            if (!Products.ContainsKey(product))
            {
                var known = ledger.Products.TryGet(product, out var cached);
                Products[product] = new WorkingProduct
                {
                    State = cached.State,
                    MergedInto = cached.MergedInto,
                    Stored = known,
                };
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
        raters.ForEach(Add);
        products.ForEach(Add);
        ledger.Logged.NoteMisses(coldRaters.Count - raters.Count + coldProducts.Count - products.Count);
    }

    /// <summary>Loads the pairs, and returns them with each merged id replaced by the one that it stands for.</summary>
    public async Task<(string Rater, string Product)[]> ResolveAsync(
        RatingStore store, (string Rater, string Product)[] pairs)
    {
        await LoadAsync(store, pairs);
        if (Raters.Values.All(rater => rater.MergedInto is null) && Products.Values.All(one => one.MergedInto is null))
        {
            return pairs;
        }

        var resolved = Array.ConvertAll(pairs, pair => Resolve(pair.Rater, pair.Product));
        await LoadAsync(store, resolved);
        return resolved;
    }

    /// <summary>The pair that two loaded ids stand for.</summary>
    public (string Rater, string Product) Resolve(string rater, string product) =>
        (Raters[rater].MergedInto ?? rater, Products[product].MergedInto ?? product);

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

    private void Add(RaterRecord rater)
    {
        var (state, excluded, into) = (rater.State, rater.Excluded, rater.MergedInto);
        Raters[rater.Id] = new WorkingRater { State = state, Excluded = excluded, MergedInto = into, Stored = true };
        if (into is not null)
        {
            // No rating changes a merged id's row, so no commit would bring it into the cache.
            ledger.Raters.Set(rater.Id, (state, excluded, into), ledger.Record.Sequence);
        }
    }

    private void Add(ProductRecord product)
    {
        var (state, into) = (product.State, product.MergedInto);
        Products[product.Id] = new WorkingProduct { State = state, MergedInto = into, Stored = true };
        if (into is not null)
        {
            ledger.Products.Set(product.Id, (state, into), ledger.Record.Sequence);
        }
    }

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
    public string? MergedInto;
    public bool Stored;
    public long ChangedAt;
}

internal sealed class WorkingProduct
{
    public ProductState State;
    public string? MergedInto;
    public bool Stored;
    public long ChangedAt;
}
