using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>A batch's own copies of the posteriors it touches. They reach the writer's caches only once they are committed.</summary>
internal sealed class WorkingSet
{
    public Dictionary<string, WorkingRater> Raters { get; } = [];

    public Dictionary<string, WorkingProduct> Products { get; } = [];

    /// <summary>Takes the posteriors from the caches, and the rest from the store in two bulk reads.</summary>
    public static async Task<WorkingSet> LoadAsync(PoolLedger ledger, RatingStore store, IEnumerable<(string Rater, string Product)> pairs)
    {
        var set = new WorkingSet();
        List<string> coldRaters = [], coldProducts = [];
        foreach (var (rater, product) in pairs)
        {
            if (!set.Raters.ContainsKey(rater))
            {
                var known = ledger.Raters.TryGet(rater, out var cached);
                set.Raters[rater] = new WorkingRater { State = cached.State, Excluded = cached.Excluded, Stored = known };
                if (!known)
                {
                    coldRaters.Add(rater);
                }
            }

            if (!set.Products.ContainsKey(product))
            {
                var known = ledger.Products.TryGet(product, out var cached);
                set.Products[product] = new WorkingProduct { State = cached, Stored = known };
                if (!known)
                {
                    coldProducts.Add(product);
                }
            }
        }

        var raters = store.Raters.FindAsync(ledger.Record.Scope, [.. coldRaters]);
        var products = store.Products.FindAsync(ledger.Record.Scope, [.. coldProducts]);
        await Task.WhenAll(raters, products);
        foreach (var rater in await raters)
        {
            set.Raters[rater.Id] = new WorkingRater { State = rater.State, Excluded = rater.Excluded, Stored = true };
        }

        foreach (var product in await products)
        {
            set.Products[product.Id] = new WorkingProduct { State = product.State, Stored = true };
        }

        return set;
    }

    /// <summary>Whether the log can hold an entry for the pair. Every entry stores its rater and product, so a new one has none.</summary>
    public bool MayHaveMet((string Rater, string Product) pair) => Raters[pair.Rater].Stored && Products[pair.Product].Stored;

    public RaterRecord[] ChangedRaters() =>
        [.. Raters.Where(rater => rater.Value.ChangedAt > 0).Select(rater => new RaterRecord(rater.Key, rater.Value.ChangedAt, rater.Value.State, rater.Value.Excluded))];

    public ProductRecord[] ChangedProducts() =>
        [.. Products.Where(product => product.Value.ChangedAt > 0).Select(product => new ProductRecord(product.Key, product.Value.ChangedAt, product.Value.State))];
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
