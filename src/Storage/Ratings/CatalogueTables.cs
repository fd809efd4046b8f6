using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>Reads a pool's categories, its merged ids, and which of its products have changed.</summary>
public sealed class CatalogueTables(Database database)
{
    private const string Owned = "tenant = @tenant AND pool = @owner";

    /// <summary>The categories that hold a listed product, by name, each with the number of those.</summary>
    public Task<List<(string Name, long Products)>> ListCategoriesAsync(Scope pool, string afterName, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT category, count(*) {Members(database)} AND category > @after AND count > 0 AND is_hidden = 0 "
            + "GROUP BY category ORDER BY category LIMIT @limit",
            row => (row.GetString(0), row.GetInt64(1)),
            pool.And(("after", afterName), ("limit", limit))));

    /// <summary>Every id that was merged into another product.</summary>
    public Task<List<string>> ListMergedProductsAsync(Scope pool) =>
        IdsAsync($"SELECT id FROM products WHERE {Owned} AND merged_into IS NOT NULL", pool.And());

    public Task<List<string>> ListProductAliasesAsync(Scope pool, string survivor) =>
        IdsAsync($"SELECT id FROM products WHERE {Owned} AND merged_into = @id", pool.And(("id", survivor)));

    public Task<List<string>> ListRaterAliasesAsync(Scope pool, string survivor) =>
        IdsAsync($"SELECT id FROM raters WHERE {Owned} AND merged_into = @id", pool.And(("id", survivor)));

    /// <summary>
    /// The products that were rated or edited with <paramref name="after"/> &lt; sequence ≤ <paramref name="through"/>,
    /// by id. It reads that whole range of both logs.
    /// </summary>
    public Task<List<string>> ListChangedAsync(Scope pool, long after, long through, string afterId, int limit)
    {
        const string InRange = $"{Owned} AND sequence > @after AND sequence <= @through AND product > @id";
        return IdsAsync(
            $"SELECT product FROM rating_log WHERE {InRange} UNION SELECT product FROM catalogue_log WHERE {InRange} "
            + "ORDER BY product LIMIT @limit",
            pool.And(("after", after), ("through", through), ("id", afterId), ("limit", limit)));
    }

    /// <summary>
    /// FROM and WHERE clauses that join each of a pool's categories to its products.
    /// They leave a planner without statistics no choice but one look-up for each member.
    /// </summary>
    internal static string Members(Database database)
    {
        const string IsMember = "products.tenant = @tenant AND products.pool = @owner AND id = members.product";
        var products = database is PostgresDatabase
            ? $"LATERAL (SELECT * FROM products WHERE {IsMember} LIMIT 1) products"
            : $"products ON {IsMember}";
        return $"FROM product_categories members CROSS JOIN {products} "
            + "WHERE members.tenant = @tenant AND members.pool = @owner";
    }

    private Task<List<string>> IdsAsync(string sql, (string Name, object? Value)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(sql, row => row.GetString(0), parameters));
}
