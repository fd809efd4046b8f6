using System.Data.Common;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <param name="Sequence">The position in the log of the rater's last change.</param>
public sealed record RaterRecord(string Id, long Sequence, RaterState State, bool Excluded = false)
{
    /// <summary>The rater that this id now stands for, who is never a merged one in turn.</summary>
    public string? MergedInto { get; init; }
}

/// <summary>Reads raters' posteriors.</summary>
public sealed class RaterTable(Database database)
{
    private const string Columns = "id, sequence, state, is_excluded, merged_into";
    private const string Owned = "FROM raters WHERE tenant = @tenant AND pool = @owner";

    /// <summary>Takes the pool's baseline sequence as its mark.</summary>
    internal static readonly BulkWrite<RaterRecord> Upsert = new(
        "raters", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET sequence = excluded.sequence, count = excluded.count, state = excluded.state, "
        + "baseline = CASE WHEN raters.sequence <= @mark THEN raters.state ELSE raters.baseline END",
        Column<RaterRecord>.Text("id", rater => rater.Id),
        Column<RaterRecord>.Integer("sequence", rater => rater.Sequence),
        Column<RaterRecord>.Integer("count", rater => rater.State.Count),
        Column<RaterRecord>.Bytes("state", rater => StoredBytes.Of(rater.State)));

    private static readonly BulkRead<string, RaterRecord> ById =
        new($"SELECT {Columns} {Owned} AND id = @key_id LIMIT 1", Read, Column<string>.Text("id", id => id));

    public Task<List<RaterRecord>> FindAsync(Scope pool, string[] ids) => ById.RunAsync(database, pool, ids);

    /// <summary>The raters who have a rating that counts or are excluded, by id.</summary>
    public Task<List<RaterRecord>> ListAsync(Scope pool, string afterId, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns} {Owned} AND id > @after AND (count > 0 OR is_excluded = 1) ORDER BY id LIMIT @limit",
            Read,
            pool.And(("after", afterId), ("limit", limit))));

    public Task<List<string>> ListExcludedAsync(Scope pool) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT id {Owned} AND is_excluded = 1", row => row.GetString(0), pool.And()));

    /// <summary>Every rater by id, each with the state it had at the pool's baseline.</summary>
    public Task<List<(RaterRecord Now, RaterState AtBaseline)>> ListWithBaselinesAsync(PoolRecord pool, string afterId, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns}, CASE WHEN sequence <= @mark THEN state ELSE baseline END "
            + $"{Owned} AND id > @after ORDER BY id LIMIT @limit",
            row => (Read(row), StateAt(row, 5)),
            pool.Scope.And(("mark", pool.BaselineSequence), ("after", afterId), ("limit", limit))));

    private static RaterRecord Read(DbDataReader row) =>
        new(row.GetString(0), row.GetInt64(1), StateAt(row, 2), row.GetInt32(3) == 1) { MergedInto = row.TextAt(4) };

    private static RaterState StateAt(DbDataReader row, int column) => row.IsDBNull(column) ? default : RaterState.Read(row.GetFieldValue<byte[]>(column));
}
