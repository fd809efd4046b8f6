using Ogive.Contracts;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>Finds the products that a change to the catalogue is about.</summary>
internal static class CatalogueLookup
{
    public static ServiceException NoProduct(PoolRecord pool, string id) =>
        new(ErrorCode.NotFound, $"Pool '{pool.Name}' has no product '{id}'. Ids are case-sensitive.");

    /// <summary>Each id's row, or an empty one.</summary>
    public static async Task<Dictionary<string, ProductRecord>> RowsAsync(this PoolChange change, string[] ids)
    {
        var rows = (await change.Store.Products.FindAsync(change.Pool.Scope, ids)).ToDictionary(row => row.Id);
        Array.ForEach(ids, id => rows.TryAdd(id, new ProductRecord(id, 0, default)));
        return rows;
    }

    /// <summary>An id's own row, even if it was deleted or merged.</summary>
    public static async Task<ProductRecord> RequireRowAsync(this PoolChange change, string id) =>
        (await change.Store.Products.FindAsync(change.Pool.Scope, [id])).FirstOrDefault()
        ?? throw NoProduct(change.Pool, id);

    /// <summary>
    /// Refuses a deleted product, and the old id of a merged one: whoever hides or deletes a duplicate seldom means
    /// the product that took its place.
    /// </summary>
    public static void RequirePresent(this PoolChange change, ProductRecord product)
    {
        if (product.MergedInto is { } survivor)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Product '{product.Id}' was merged into '{survivor}'. If you mean that product, give its own id.");
        }

        if (product.Deleted)
        {
            throw NoProduct(change.Pool, product.Id);
        }
    }
}
