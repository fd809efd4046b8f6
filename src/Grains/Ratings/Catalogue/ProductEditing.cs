using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>
/// Changes how products are shown, and no estimate. The change feed hears of a new title or category only for a
/// listed product: whatever lists another later will announce it.
/// </summary>
internal static class ProductEditing
{
    public static async Task SetTitlesAsync(PoolChange change, SetProductTitlesRequest request)
    {
        var rows = await change.Store.Products.FindAsync(change.Pool.Scope, [.. request.Titles.Keys]);
        var renamed = rows.Where(row => row.IsListed && row.Title != request.Titles[row.Id]);
        var catalogue = new CatalogueCommit { Announced = [.. renamed.Select(row => row.Id)] };
        await change.CommitAsync(commit => commit with { Titles = [.. request.Titles], Catalogue = catalogue });
    }

    public static async Task<SetProductCategoriesResponse> SetCategoriesAsync(
        PoolChange change, SetProductCategoriesRequest request)
    {
        var rows = await change.RowsAsync([.. request.Products.Select(each => each.Product)]);
        var response = new SetProductCategoriesResponse();
        List<ProductEdit> edits = [];
        foreach (var wanted in request.Products)
        {
            var row = rows[wanted.Product];
            string[] categories = [.. wanted.Categories.Distinct().Order(StringComparer.Ordinal)];
            if (row.MergedInto is not null)
            {
                response.Merged.Add(row.Id);
                continue;
            }

            if (row.State.Count == 0)
            {
                response.Unrated.Add(row.Id);
            }

            if (!categories.SequenceEqual(row.Categories))
            {
                edits.Add(new ProductEdit(row, row with { Categories = categories }));
            }
        }

        await CommitAsync(change, edits);
        response.ChangedCount = edits.Count;
        return response;
    }

    public static async Task SetHiddenAsync(PoolChange change, string id, bool hidden)
    {
        var row = await change.RequireRowAsync(id);
        change.RequirePresent(row);
        if (row.Hidden != hidden)
        {
            await CommitAsync(change, [new ProductEdit(row, row with { Hidden = hidden })]);
        }
    }

    private static async Task CommitAsync(PoolChange change, List<ProductEdit> edits)
    {
        if (edits.Count > 0)
        {
            var seen = edits.Where(edit => edit.Before.IsListed || edit.After.IsListed).Select(edit => edit.After.Id);
            var catalogue = new CatalogueCommit { Products = [.. edits], Announced = [.. seen] };
            await change.CommitAsync(commit => commit with { Catalogue = catalogue });
        }
    }
}
