using System.Data.Common;
using System.Text;
using System.Text.Json;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>A place in a ranking.</summary>
public sealed record RankingKey(double Score, string Id)
{
    public static RankingKey Top { get; } = new(double.MaxValue, "");
}

/// <param name="InReverse">Whether the best product is the one whose state has the lowest quality.</param>
/// <param name="Search">Text that the id or title must contain, or "".</param>
public sealed record RankingQuery(
    bool ByLowerBound, bool InReverse, long MinCount, string Search, RankingKey After, int Limit)
{
    /// <summary>The category that a product must be in, or "".</summary>
    public string Category { get; init; } = "";
}

/// <summary>Reads products' posteriors and rankings.</summary>
public sealed class ProductTable(Database database)
{
    private const string Columns = "id, sequence, state, title, is_hidden, is_deleted, merged_into, categories";
    private const int ColumnCount = 8;
    private const string Owned = "FROM products WHERE tenant = @tenant AND pool = @owner";

    /// <summary>Takes the pool's baseline sequence as its mark.</summary>
    internal static readonly BulkWrite<ProductRecord> Upsert = new(
        "products", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET sequence = excluded.sequence, count = excluded.count, mean = excluded.mean, "
        + "lower_bound = excluded.lower_bound, state = excluded.state, "
        + "is_deleted = CASE WHEN excluded.count > 0 THEN 0 ELSE products.is_deleted END, "
        + "baseline = CASE WHEN products.sequence <= @mark THEN products.state ELSE products.baseline END",
        Column<ProductRecord>.Text("id", product => product.Id),
        Column<ProductRecord>.Integer("sequence", product => product.Sequence),
        Column<ProductRecord>.Integer("count", product => product.State.Count),
        Column<ProductRecord>.Real("mean", product => product.State.Quality.Mean),
        Column<ProductRecord>.Real("lower_bound", product => product.State.Quality.Mean - (Gaussian.Z95 * product.State.Quality.StandardDeviation)),
        Column<ProductRecord>.Bytes("state", product => StoredBytes.Of(product.State)),
        Column<ProductRecord>.Text("search_text", product => Ascii.IsValid(product.Id) ? null : product.Id.ToLowerInvariant()));

    internal static readonly BulkWrite<KeyValuePair<string, string>> SetTitles = new(
        "products", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET title = excluded.title, search_text = excluded.search_text",
        Column<KeyValuePair<string, string>>.Text("id", title => title.Key),
        Column<KeyValuePair<string, string>>.Text("title", title => title.Value),
        Column<KeyValuePair<string, string>>.Text("search_text", title => SearchText(title.Key, title.Value)));

    private static readonly BulkRead<string, ProductRecord> ById =
        new($"SELECT {Columns} {Owned} AND id = @key_id LIMIT 1", Read, Column<string>.Text("id", id => id));

    public Task<List<ProductRecord>> FindAsync(Scope pool, string[] ids) => ById.RunAsync(database, pool, ids);

    /// <summary>The products that have a rating that counts and are not hidden, by id.</summary>
    public Task<List<ProductRecord>> ListAsync(Scope pool, string afterId, int limit) =>
        ListAsync(pool, afterId, limit, "AND count <> 0 AND is_hidden = 0");

    /// <summary>Every product by id, the unrated, hidden, deleted and merged ones too.</summary>
    public Task<List<ProductRecord>> ListAllAsync(Scope pool, string afterId, int limit) =>
        ListAsync(pool, afterId, limit, condition: "");

    /// <summary>
    /// The products that have a rating that counts and are not hidden, best first.
    /// Indexes serve the order unless the pool is mirrored or a category is given, whose products are read and sorted.
    /// </summary>
    public Task<List<(ProductRecord Product, RankingKey Key)>> RankAsync(Scope pool, RankingQuery query)
    {
        var score = (query.ByLowerBound, query.InReverse) switch
        {
            (false, false) => "mean",
            (true, false) => "lower_bound",
            (false, true) => "-mean",
            (true, true) => "lower_bound - 2 * mean",
        };
        var search = query.Search.Length == 0 ? "" : @"AND coalesce(search_text, lower(id)) LIKE @pattern ESCAPE '\'";
        var literal = query.Search.ToLowerInvariant().Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_");
        var source = query.Category.Length == 0
            ? Owned
            : $"{CatalogueTables.Members(database)} AND category = @category";
        return database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns}, {score} {source} AND count > 0 AND is_hidden = 0 AND count >= @least "
            + $"AND ({score}, id) < (@score, @id) {search} ORDER BY {score} DESC, id DESC LIMIT @limit",
            row => (Read(row), new RankingKey(row.GetDouble(ColumnCount), row.GetString(0))),
            pool.And(
                ("least", query.MinCount), ("score", query.After.Score), ("id", query.After.Id),
                ("pattern", $"%{literal}%"), ("category", query.Category), ("limit", query.Limit))));
    }

    /// <summary>Every product by id, each with the state it had at the pool's baseline.</summary>
    public Task<List<(ProductRecord Now, ProductState AtBaseline)>> ListWithBaselinesAsync(PoolRecord pool, string afterId, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns}, CASE WHEN sequence <= @mark THEN state ELSE baseline END {Owned} AND id > @after ORDER BY id LIMIT @limit",
            row => (Read(row), StateAt(row, ColumnCount)),
            pool.Scope.And(("mark", pool.BaselineSequence), ("after", afterId), ("limit", limit))));

    internal static string SearchText(string id, string title) => $"{title}\n{id}".ToLowerInvariant();

    private Task<List<ProductRecord>> ListAsync(Scope pool, string afterId, int limit, string condition) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns} {Owned} AND id > @after {condition} ORDER BY id LIMIT @limit",
            Read,
            pool.And(("after", afterId), ("limit", limit))));

    private static ProductRecord Read(DbDataReader row) =>
        new(row.GetString(0), row.GetInt64(1), StateAt(row, 2), row.TextAt(3) ?? "")
        {
            Hidden = row.GetInt32(4) == 1,
            Deleted = row.GetInt32(5) == 1,
            MergedInto = row.TextAt(6),
            Categories = row.TextAt(7) is { } names ? JsonSerializer.Deserialize<string[]>(names)! : [],
        };

    private static ProductState StateAt(DbDataReader row, int column) => row.IsDBNull(column) ? default : ProductState.Read(row.GetFieldValue<byte[]>(column));
}
