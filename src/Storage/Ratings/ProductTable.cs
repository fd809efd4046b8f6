using System.Data.Common;
using System.Text;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <param name="Sequence">The position in the log of the product's last change.</param>
public sealed record ProductRecord(string Id, long Sequence, ProductState State, string Title = "");

/// <summary>A place in a ranking.</summary>
public sealed record RankingKey(double Score, string Id)
{
    public static RankingKey Top { get; } = new(double.MaxValue, "");
}

/// <param name="Mirrored">Whether the pool shows quality with its sign reversed.</param>
/// <param name="Search">Text that the id or title must contain, or "".</param>
public sealed record RankingQuery(bool ByLowerBound, bool Mirrored, long MinCount, string Search, RankingKey After, int Limit);

/// <summary>Reads products' posteriors and rankings.</summary>
public sealed class ProductTable(Database database)
{
    private const string Columns = "id, sequence, state, title";
    private const string Owned = "FROM products WHERE tenant = @tenant AND pool = @owner";

    /// <summary>Takes the pool's baseline sequence as its mark.</summary>
    internal static readonly BulkWrite<ProductRecord> Upsert = new(
        "products", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET sequence = excluded.sequence, count = excluded.count, mean = excluded.mean, "
        + "lower_bound = excluded.lower_bound, state = excluded.state, "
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
        Column<KeyValuePair<string, string>>.Text("search_text", title => $"{title.Value}\n{title.Key}".ToLowerInvariant()));

    private static readonly BulkRead<string, ProductRecord> ById =
        new($"SELECT {Columns} {Owned} AND id = @key_id LIMIT 1", Read, Column<string>.Text("id", id => id));

    public Task<List<ProductRecord>> FindAsync(Scope pool, string[] ids) => ById.RunAsync(database, pool, ids);

    /// <summary>The products that have a rating that counts, by id.</summary>
    public Task<List<ProductRecord>> ListAsync(Scope pool, string afterId, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns} {Owned} AND id > @after AND count <> 0 ORDER BY id LIMIT @limit",
            Read,
            pool.And(("after", afterId), ("limit", limit))));

    /// <summary>The products that have a rating that counts, best first. Indexes serve the order unless the pool is mirrored.</summary>
    public Task<List<(ProductRecord Product, RankingKey Key)>> RankAsync(Scope pool, RankingQuery query)
    {
        var score = (query.ByLowerBound, query.Mirrored) switch
        {
            (false, false) => "mean",
            (true, false) => "lower_bound",
            (false, true) => "-mean",
            (true, true) => "lower_bound - 2 * mean",
        };
        var search = query.Search.Length == 0 ? "" : @"AND coalesce(search_text, lower(id)) LIKE @pattern ESCAPE '\'";
        var literal = query.Search.ToLowerInvariant().Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_");
        return database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns}, {score} {Owned} AND count > 0 AND count >= @least AND ({score}, id) < (@score, @id) {search} "
            + $"ORDER BY {score} DESC, id DESC LIMIT @limit",
            row => (Read(row), new RankingKey(row.GetDouble(4), row.GetString(0))),
            pool.And(("least", query.MinCount), ("score", query.After.Score), ("id", query.After.Id), ("pattern", $"%{literal}%"), ("limit", query.Limit))));
    }

    /// <summary>Every product by id, each with the state it had at the pool's baseline.</summary>
    public Task<List<(ProductRecord Now, ProductState AtBaseline)>> ListWithBaselinesAsync(PoolRecord pool, string afterId, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns}, CASE WHEN sequence <= @mark THEN state ELSE baseline END {Owned} AND id > @after ORDER BY id LIMIT @limit",
            row => (Read(row), StateAt(row, 4)),
            pool.Scope.And(("mark", pool.BaselineSequence), ("after", afterId), ("limit", limit))));

    private static ProductRecord Read(DbDataReader row) => new(row.GetString(0), row.GetInt64(1), StateAt(row, 2), row.TextAt(3) ?? "");

    private static ProductState StateAt(DbDataReader row, int column) => row.IsDBNull(column) ? default : ProductState.Read(row.GetFieldValue<byte[]>(column));
}
