using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>Deletes a product, or merges it into another.</summary>
internal static class ProductRemoval
{
    public static async Task<CatalogueChange> DeleteAsync(PoolChange change, string id)
    {
        var row = await change.RequireRowAsync(id);
        if (!row.Deleted)
        {
            RequireRemovable(change, row);
        }

        // Even a deleted product may have been given a title, or a rating by an excluded rater.
        var ratings = await ReadRatingsAsync(change, id, "Hide it, or first retract some of its ratings.");
        await RatingTransfer.WithdrawAsync(change, ratings);
        change.Alerts.Lapse(id);
        await CommitAsync(change, [new(row, row with { Deleted = true, Title = "", Categories = [] })]);
        return new CatalogueChange { RatingCount = ratings.Count };
    }

    public static async Task<CatalogueChange> MergeAsync(PoolChange change, string id, string into)
    {
        var (source, target) = (await change.RequireRowAsync(id), await change.RequireRowAsync(into));
        target = target.MergedInto is { } survivor ? await change.RequireRowAsync(survivor) : target;
        if (id == target.Id)
        {
            throw RatingTransfer.Circular(id, into);
        }

        if (source.MergedInto == target.Id)
        {
            return new CatalogueChange();
        }

        RequireRemovable(change, source);
        change.RequirePresent(target);
        RequireNoOpenAlert(change, id);
        var edits = await EditsAsync(change, source, target);
        var ratings = await ReadRatingsAsync(change, id, "Merge the smaller product into the larger.");
        var byVerdict = ratings.ToLookup(
            rating => change.Alerts.Book.Covering(id, rating.Dated)?.State == BurstState.Upheld);
        await RatingTransfer.WithdrawAsync(change, [.. byVerdict[true]]);
        var moved = await RatingTransfer.MoveAsync(
            change, [.. byVerdict[false]], rating => (rating.Rater, target.Id), hold: false);
        change.Alerts.Lapse(id);
        await CommitAsync(change, edits);
        return moved;
    }

    /// <summary>Under another product's id, the ratings of a burst would count in full.</summary>
    private static void RequireNoOpenAlert(PoolChange change, string product)
    {
        if (change.Alerts.Of(product).Find(alert => alert.State == BurstState.Open) is { } open)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Product '{product}' has the open alert {open.Id}. Dismiss or uphold it first.");
        }
    }

    private static void RequireRemovable(PoolChange change, ProductRecord product)
    {
        change.RequirePresent(product);
        if (product.Id == change.Engine.Settings.AnchorProduct)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Product '{product.Id}' is the anchor of pool '{change.Pool.Name}'. Choose another anchor first.");
        }
    }

    /// <summary>Points the source, and every id that stood for it, straight at the target, so no chain forms.</summary>
    private static async Task<ProductEdit[]> EditsAsync(PoolChange change, ProductRecord source, ProductRecord target)
    {
        var (catalogue, scope) = (change.Store.Catalogue, change.Pool.Scope);
        var aliases = await change.RowsAsync([source.Id, .. await catalogue.ListProductAliasesAsync(scope, source.Id)]);
        var present = await catalogue.ListProductAliasesAsync(scope, target.Id);
        RatingTransfer.RequireFewAliases(aliases.Count + present.Count, target.Id);
        var completed = target with
        {
            Title = target.Title.Length > 0 ? target.Title : source.Title,
            Categories = target.Categories.Length > 0 ? target.Categories : source.Categories,
        };
        return [new(target, completed), .. aliases.Values.Select(Redirected)];

        ProductEdit Redirected(ProductRecord row) =>
            new(row, row with { MergedInto = target.Id, Title = "", Categories = [] });
    }

    /// <summary>The entries that hold a product's current ratings, counted or not.</summary>
    private static async Task<List<LogEntry>> ReadRatingsAsync(PoolChange change, string product, string remedy)
    {
        var (store, scope) = (change.Store, change.Pool.Scope);
        List<LogEntry> ratings = [];
        HashSet<string> asked = [];
        await foreach (var raters in store.Log.ReadRatersOfAsync(scope, product, change.Pool.Sequence))
        {
            await AddAsync(raters);
        }

        // A rating that has been held from the start never moved the product, so the product's index lacks it.
        await AddAsync(await store.Raters.ListExcludedAsync(scope));
        return ratings;

        async Task AddAsync(IEnumerable<string> raters)
        {
            var pairs = raters.Where(asked.Add).Select(rater => (rater, product));
            ratings.AddRange((await store.Log.FindLatestAsync(scope, [.. pairs])).Where(entry => entry.HoldsRating));
            RatingTransfer.RequireFewRatings(ratings.Count, $"Product '{product}'", remedy);
        }
    }

    private static Task CommitAsync(PoolChange change, ProductEdit[] edits) => change.CommitAsync(commit => commit with
    {
        Catalogue = new() { Products = edits, Announced = Array.ConvertAll(edits, edit => edit.After.Id) },
    });
}
