using System.Data.Common;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>A burst alert as it is stored.</summary>
/// <param name="Sequence">The pool's position at its last change.</param>
/// <param name="Raised">When it was raised, in Unix milliseconds.</param>
/// <param name="Judged">When a moderator last changed its state.</param>
public sealed record AlertRecord(BurstAlert Alert, long Sequence, long Raised, long? Judged);

/// <summary>Which of a pool's alerts to list, newest first.</summary>
/// <param name="State">Null for any but lapsed.</param>
/// <param name="Product">Empty for any.</param>
public sealed record AlertQuery(BurstState? State, string Product, long BeforeId, int Limit);

/// <summary>Reads pools' burst alerts, which <see cref="PoolStore.CommitAsync"/> writes.</summary>
public sealed class AlertTable(Database database)
{
    private const string Owned = "FROM rating_alerts WHERE tenant = @tenant AND pool = @owner";

    internal static readonly BulkWrite<AlertRecord> Upsert = new(
        "rating_alerts", "pool",
        "ON CONFLICT (tenant, pool, id) DO UPDATE SET sequence = excluded.sequence, judged = excluded.judged, "
        + "start_time = excluded.start_time, end_time = excluded.end_time, level_sum = excluded.level_sum, "
        + "count = excluded.count, state = excluded.state, is_above = excluded.is_above",
        Column<AlertRecord>.Integer("id", record => record.Alert.Id),
        Column<AlertRecord>.Integer("sequence", record => record.Sequence),
        Column<AlertRecord>.Integer("raised", record => record.Raised),
        Column<AlertRecord>.Integer("judged", record => record.Judged),
        Column<AlertRecord>.Integer("start_time", record => record.Alert.From),
        Column<AlertRecord>.Integer("end_time", record => record.Alert.To),
        Column<AlertRecord>.Integer("level_sum", record => record.Alert.LevelSum),
        Column<AlertRecord>.SmallInteger("count", record => record.Alert.Count),
        Column<AlertRecord>.SmallInteger("state", record => (int)record.Alert.State),
        Column<AlertRecord>.SmallInteger("is_above", record => record.Alert.IsAbove ? 1 : 0),
        Column<AlertRecord>.Text("product", record => record.Alert.Product));

    public Task<List<AlertRecord>> ReadAllAsync(Scope pool) => QueryAsync("", pool.And());

    public async Task<AlertRecord?> FindAsync(Scope pool, long id) =>
        (await QueryAsync("AND id = @id", pool.And(("id", id)))).SingleOrDefault();

    public Task<List<AlertRecord>> ListAsync(Scope pool, AlertQuery query) => QueryAsync(
        $"AND state {(query.State is null ? "<>" : "=")} @state AND (@product = '' OR product = @product) "
        + "AND id < @before ORDER BY id DESC LIMIT @limit",
        pool.And(
            ("state", (int)(query.State ?? BurstState.Lapsed)),
            ("product", query.Product),
            ("before", query.BeforeId),
            ("limit", query.Limit)));

    /// <summary>The first alerts to have changed after a position, or at it with a higher id, in that order.</summary>
    public Task<List<AlertRecord>> ListChangedAsync(Scope pool, long sequence, long afterId, int limit) => QueryAsync(
        "AND (sequence > @sequence OR (sequence = @sequence AND id > @id)) ORDER BY sequence, id LIMIT @limit",
        pool.And(("sequence", sequence), ("id", afterId), ("limit", limit)));

    public Task<long> CountOpenAsync(Scope pool) => database.ReadAsync(connection => connection.QueryFirstAsync(
        $"SELECT count(*) {Owned} AND state = {(int)BurstState.Open}", row => row.GetInt64(0), pool.And()));

    private static AlertRecord Read(DbDataReader row)
    {
        var alert = new BurstAlert(
            row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetInt64(3), row.GetInt32(4) == 1)
        {
            State = (BurstState)row.GetInt32(5),
            Count = row.GetInt32(6),
            LevelSum = row.GetInt64(7),
        };
        return new AlertRecord(alert, row.GetInt64(8), row.GetInt64(9), row.IntegerAt(10));
    }

    private Task<List<AlertRecord>> QueryAsync(string rest, (string Name, object? Value)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(
            "SELECT id, product, start_time, end_time, is_above, state, count, level_sum, sequence, raised, judged "
            + $"{Owned} {rest}",
            Read,
            parameters));
}
