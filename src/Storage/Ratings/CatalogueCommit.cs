using System.Text.Json;
using Ogive.Storage.Bulk;
using Membership = (string Category, string Product);

namespace Ogive.Storage.Ratings;

/// <summary>A change to all of a product's row but its posterior.</summary>
public sealed record ProductEdit(ProductRecord Before, ProductRecord After);

/// <summary>What one transaction of a pool's writer changes in the catalogue, after it has stored posteriors.</summary>
public sealed record CatalogueCommit
{
    private const string Owned = "tenant = @tenant AND pool = @owner";

    private static readonly BulkWrite<ProductRecord> SetProducts = new(
        "products", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET title = excluded.title, search_text = excluded.search_text, "
        + "is_hidden = excluded.is_hidden, is_deleted = excluded.is_deleted, merged_into = excluded.merged_into, "
        + "categories = excluded.categories",
        Column<ProductRecord>.Text("id", product => product.Id),
        Column<ProductRecord>.Text("title", product => product.Title),
        Column<ProductRecord>.Text("search_text", product => ProductTable.SearchText(product.Id, product.Title)),
        Column<ProductRecord>.SmallInteger("is_hidden", product => product.Hidden ? 1 : 0),
        Column<ProductRecord>.SmallInteger("is_deleted", product => product.Deleted ? 1 : 0),
        Column<ProductRecord>.Text("merged_into", product => product.MergedInto),
        Column<ProductRecord>.Text(
            "categories", product => product.Categories is [] ? null : JsonSerializer.Serialize(product.Categories)));

    private static readonly BulkWrite<Membership> AddMembers = new(
        "product_categories", "pool", "",
        Column<Membership>.Text("category", member => member.Category),
        Column<Membership>.Text("product", member => member.Product));

    private static readonly BulkWrite<(long Sequence, string Product)> AppendLog = new(
        "catalogue_log", "pool", "",
        Column<(long Sequence, string Product)>.Integer("sequence", entry => entry.Sequence),
        Column<(long Sequence, string Product)>.Text("product", entry => entry.Product));

    public static CatalogueCommit None { get; } = new();

    /// <summary>At most one for each product.</summary>
    public ProductEdit[] Products { get; init; } = [];

    /// <summary>The products that the change feed must send again, each once.</summary>
    public string[] Announced { get; init; } = [];

    /// <summary>Ids of raters that stand for another from now on, who bears any exclusion.</summary>
    public (string Alias, string Survivor)[] RaterAliases { get; init; } = [];

    internal void AddTo(FencedCommit commit, long sequence)
    {
        commit.Write(SetProducts, Array.ConvertAll(Products, edit => edit.After))
            .Write(AddMembers, [.. Products.SelectMany(edit => OnlyIn(edit.After, edit.Before))])
            .Write(AppendLog, Array.ConvertAll(Announced, product => (sequence, product)));
        foreach (var (category, product) in Products.SelectMany(edit => OnlyIn(edit.Before, edit.After)))
        {
            commit.Execute(
                $"DELETE FROM product_categories WHERE {Owned} AND category = @category AND product = @product",
                ("category", category), ("product", product));
        }

        foreach (var (alias, survivor) in RaterAliases)
        {
            commit.Execute(
                $"UPDATE raters SET merged_into = @survivor, is_excluded = 0 WHERE {Owned} AND id = @id",
                ("id", alias), ("survivor", survivor));
        }
    }

    private static IEnumerable<Membership> OnlyIn(ProductRecord one, ProductRecord other) =>
        one.Categories.Except(other.Categories).Select(category => (category, one.Id));
}
