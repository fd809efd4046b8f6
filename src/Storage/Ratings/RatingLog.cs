using System.Data.Common;
using Ogive.Estimation;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>Reads pools' logs. Entries are only ever appended, by <see cref="PoolStore.CommitAsync"/>, or erased with their rater.</summary>
public sealed class RatingLog(Database database)
{
    private const int PageSize = 20_000;
    private const string Select =
        "SELECT sequence, kind, rater, product, level, time, received, event_id, previous, trace, quality_mean, quality_variance, shift "
        + "FROM rating_log WHERE tenant = @tenant AND pool = @owner";

    internal static readonly BulkWrite<LogEntry> Append = new(
        "rating_log", "pool", "",
        Column<LogEntry>.Integer("sequence", entry => entry.Sequence),
        Column<LogEntry>.Integer("kind", entry => (int)entry.Kind),
        Column<LogEntry>.Text("rater", entry => entry.Rater),
        Column<LogEntry>.Text("product", entry => entry.Product),
        Column<LogEntry>.Integer("level", entry => entry.Level),
        Column<LogEntry>.Integer("time", entry => entry.Time),
        Column<LogEntry>.Integer("received", entry => entry.Received),
        Column<LogEntry>.Text("event_id", entry => entry.EventId),
        Column<LogEntry>.Integer("previous", entry => entry.Previous),
        Column<LogEntry>.Bytes("trace", entry => entry.Trace),
        Column<LogEntry>.Real("quality_mean", entry => entry.Quality?.Mean),
        Column<LogEntry>.Real("quality_variance", entry => entry.Quality?.Variance),
        Column<LogEntry>.Real("shift", entry => entry.Shift));

    private static readonly BulkRead<string, LogEntry> ByEvent =
        new($"{Select} AND event_id = @key_event LIMIT 1", Read, Column<string>.Text("event", id => id));

    private static readonly BulkRead<long, LogEntry> BySequence =
        new($"{Select} AND sequence = @key_sequence LIMIT 1", Read, Column<long>.Integer("sequence", sequence => sequence));

    // "+ 0" keeps SQLite from walking the pool's whole log for the sake of its order.
    private static readonly BulkRead<(string Rater, string Product), LogEntry> ByPair = new(
        $"{Select} AND rater = @key_rater AND product = @key_product AND kind <> {(int)EntryKind.Late} ORDER BY sequence + 0 DESC LIMIT 1",
        Read,
        Column<(string Rater, string Product)>.Text("rater", pair => pair.Rater),
        Column<(string Rater, string Product)>.Text("product", pair => pair.Product));

    public Task<List<LogEntry>> FindEventsAsync(Scope pool, string[] eventIds) => ByEvent.RunAsync(database, pool, eventIds);

    public Task<List<LogEntry>> FindAsync(Scope pool, long[] sequences) => BySequence.RunAsync(database, pool, sequences);

    /// <summary>How each pair stands, for those that have an entry.</summary>
    public Task<List<LogEntry>> FindLatestAsync(Scope pool, (string Rater, string Product)[] pairs) => ByPair.RunAsync(database, pool, pairs);

    /// <summary>The entries with <paramref name="after"/> &lt; sequence ≤ <paramref name="through"/>, in order, a page at a time.</summary>
    public async IAsyncEnumerable<List<LogEntry>> ReadAsync(Scope pool, long after, long through)
    {
        for (; after < through; after += PageSize)
        {
            yield return await QueryAsync(
                $"{Select} AND sequence > @after AND sequence <= @through ORDER BY sequence",
                pool.And(("after", after), ("through", Math.Min(after + PageSize, through))));
        }
    }

    /// <summary>The entries that hold a rater's current ratings, counted or not, in order.</summary>
    public async Task<List<LogEntry>> ReadRatingsByAsync(Scope pool, string rater)
    {
        var entries = await QueryAsync($"{Select} AND rater = @rater AND kind <> {(int)EntryKind.Late}", pool.And(("rater", rater)));
        return [.. entries.OrderByDescending(entry => entry.Sequence).DistinctBy(entry => entry.Product).Where(entry => entry.HoldsRating).Reverse()];
    }

    /// <summary>The latest <paramref name="limit"/> entries that moved a product, newest first.</summary>
    public Task<List<LogEntry>> ReadMovesAsync(Scope pool, string product, int limit) =>
        QueryAsync(
            $"{Select} AND product = @product AND shift IS NOT NULL ORDER BY sequence DESC LIMIT @limit",
            pool.And(("product", product), ("limit", limit)));

    private static LogEntry Read(DbDataReader row) =>
        new(row.GetInt64(0), (EntryKind)row.GetInt32(1), row.GetString(2), row.GetString(3), row.GetInt32(4),
            row.IsDBNull(5) ? null : row.GetInt64(5), row.GetInt64(6))
        {
            EventId = row.IsDBNull(7) ? null : row.GetString(7),
            Previous = row.IsDBNull(8) ? null : row.GetInt64(8),
            Trace = row.IsDBNull(9) ? null : row.GetFieldValue<byte[]>(9),
            Quality = row.IsDBNull(10) ? null : new Gaussian(row.GetDouble(10), row.GetDouble(11)),
            Shift = row.IsDBNull(12) ? null : row.GetDouble(12),
        };

    private Task<List<LogEntry>> QueryAsync(string sql, (string Name, object? Value)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(sql, Read, parameters));
}
