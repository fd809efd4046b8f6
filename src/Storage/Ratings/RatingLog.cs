using System.Data.Common;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Ratings;

/// <summary>Reads pools' logs. Entries are only ever appended, by <see cref="PoolStore.CommitAsync"/>, or erased with their rater.</summary>
public sealed class RatingLog(Database database)
{
    private const int PageSize = 20_000;
    private const string Owned = "FROM rating_log WHERE tenant = @tenant AND pool = @owner";
    private const string Select =
        "SELECT sequence, kind, rater, product, level, time, received, event_id, previous, trace, quality_mean, "
        + $"quality_variance, shift, arrival_day, weight, previous_weight {Owned}";

    /// <summary>The index of products' entries is divided into stretches of 2^16 positions.</summary>
    private const int StretchBits = 16;
    private const int MaxStretchesPerRead = 64;

    private static readonly string OfProduct =
        $"coalesce(sequence, 0) >> {StretchBits} = @key_stretch AND product = @key_product AND shift IS NOT NULL";

    internal static readonly BulkWrite<LogEntry> Append = new(
        "rating_log", "pool", "",
        Column<LogEntry>.Integer("sequence", entry => entry.Sequence),
        Column<LogEntry>.SmallInteger("kind", entry => (int)entry.Kind),
        Column<LogEntry>.Text("rater", entry => entry.Rater),
        Column<LogEntry>.Text("product", entry => entry.Product),
        Column<LogEntry>.SmallInteger("level", entry => entry.Level),
        Column<LogEntry>.Integer("time", entry => entry.Time),
        Column<LogEntry>.Integer("received", entry => entry.Received),
        Column<LogEntry>.Text("event_id", entry => entry.EventId),
        Column<LogEntry>.Integer("previous", entry => entry.Previous),
        Column<LogEntry>.Bytes("trace", entry => entry.Trace),
        Column<LogEntry>.Real("quality_mean", entry => entry.Quality?.Mean),
        Column<LogEntry>.Real("quality_variance", entry => entry.Quality?.Variance),
        Column<LogEntry>.Real("shift", entry => entry.Shift),
        Column<LogEntry>.Integer("arrival_day", entry => entry.ArrivalDay),
        Column<LogEntry>.Real("weight", entry => entry.Weight),
        Column<LogEntry>.Real("previous_weight", entry => entry.PreviousWeight));

    /// <summary>True of the entries that say how their pair stands.</summary>
    private static readonly string Stands = $"kind NOT IN ({(int)EntryKind.Late}, {(int)EntryKind.Repeated})";

    /// <summary>True of those that say when their pair's rating was last sent.</summary>
    private static readonly string IsSent =
        $"kind IN ({(int)EntryKind.Rated}, {(int)EntryKind.Held}, {(int)EntryKind.Repeated})";

    private static readonly BulkRead<string, LogEntry> ByEvent =
        new($"{Select} AND event_id = @key_event LIMIT 1", Read, Column<string>.Text("event", id => id));

    private static readonly BulkRead<long, LogEntry> BySequence =
        new($"{Select} AND sequence = @key_sequence LIMIT 1", Read, Column<long>.Integer("sequence", sequence => sequence));

    private static readonly BulkRead<(long Stretch, string Product, int Limit), LogEntry> ByProduct = new(
        $"{Select} AND {OfProduct} ORDER BY sequence DESC LIMIT @key_limit",
        Read,
        Column<(long Stretch, string Product, int Limit)>.Integer("stretch", key => key.Stretch),
        Column<(long Stretch, string Product, int Limit)>.Text("product", key => key.Product),
        Column<(long Stretch, string Product, int Limit)>.Integer("limit", key => key.Limit));

    private static readonly BulkRead<Window, string> RatersByWindow = new(
        $"SELECT rater {Owned} AND {OfProduct} AND coalesce(time, arrival_day) BETWEEN @key_start AND @key_end "
        + $"LIMIT {1 << StretchBits}",
        row => row.GetString(0),
        Column<Window>.Integer("stretch", window => window.Stretch),
        Column<Window>.Text("product", window => window.Product),
        Column<Window>.Integer("start", window => window.From),
        Column<Window>.Integer("end", window => window.To));

    private readonly BulkRead<(string Rater, string Product), LogEntry> byPair = LatestOfPair(database, Stands);
    private readonly BulkRead<(string Rater, string Product), LogEntry> lastSent = LatestOfPair(database, IsSent);

    public Task<List<LogEntry>> FindEventsAsync(Scope pool, string[] eventIds) => ByEvent.RunAsync(database, pool, eventIds);

    public Task<List<LogEntry>> FindAsync(Scope pool, long[] sequences) => BySequence.RunAsync(database, pool, sequences);

    /// <summary>How each pair stands, for those that have an entry.</summary>
    public Task<List<LogEntry>> FindLatestAsync(Scope pool, (string Rater, string Product)[] pairs) => byPair.RunAsync(database, pool, pairs);

    /// <summary>The entry whose time each pair's rating was last sent with, for those that have one.</summary>
    public Task<List<LogEntry>> FindLastSentAsync(Scope pool, (string Rater, string Product)[] pairs) =>
        lastSent.RunAsync(database, pool, pairs);

    /// <summary>
    /// How each pair stands whose rater has had a rating in an alert's window, up to a position. It misses only
    /// ratings that have been held from the start because their rater is excluded.
    /// </summary>
    public async Task<List<LogEntry>> FindLatestInWindowAsync(Scope pool, long through, BurstAlert alert)
    {
        var stretches = Enumerable.Range(0, (int)(through >> StretchBits) + 1);
        Window[] windows = [.. stretches.Select(stretch => new Window(stretch, alert.Product, alert.From, alert.To))];
        var raters = await RatersByWindow.RunAsync(database, pool, windows);
        return await FindLatestAsync(pool, [.. raters.Distinct().Select(rater => (rater, alert.Product))]);
    }

    /// <summary>The entries with <paramref name="after"/> &lt; sequence ≤ <paramref name="through"/>, in order, a page at a time.</summary>
    public IAsyncEnumerable<List<LogEntry>> ReadAsync(Scope pool, long after, long through) => ReadPagesAsync(Select, Read, pool, after, through);

    /// <summary>The rater and product of every entry up to a position, a page at a time.</summary>
    public IAsyncEnumerable<List<(string Rater, string Product)>> ReadPairsAsync(Scope pool, long through) =>
        ReadPagesAsync($"SELECT rater, product {Owned}", row => (row.GetString(0), row.GetString(1)), pool, after: 0, through);

    /// <summary>The entries that hold a rater's current ratings, counted or not, in order.</summary>
    public async Task<List<LogEntry>> ReadRatingsByAsync(Scope pool, string rater)
    {
        var entries = await database.ReadAsync(connection => connection.QueryAsync(
            $"{Select} AND {IdIs(database, "rater", "@rater")} AND {Stands}", Read, pool.And(("rater", rater))));
        return [.. entries.OrderByDescending(entry => entry.Sequence).DistinctBy(entry => entry.Product).Where(entry => entry.HoldsRating).Reverse()];
    }

    /// <summary>The latest <paramref name="limit"/> entries that moved a product, newest first.</summary>
    /// <param name="through">The log's last position. A few later entries may come too.</param>
    public async Task<List<LogEntry>> ReadMovesAsync(Scope pool, string product, long through, int limit)
    {
        List<LogEntry> moves = [];
        for (var (next, read) = (through >> StretchBits, 0L); next >= 0 && moves.Count < limit;)
        {
            // As many stretches as should fill the limit, at the density seen so far.
            var (left, most) = (limit - moves.Count, Math.Min(MaxStretchesPerRead, next + 1));
            var count = (int)Math.Clamp(Math.Min(4 * read, read * left / (moves.Count + 1)), 1, most);
            var found = await ByProduct.RunAsync(database, pool, [.. Enumerable.Range(0, count).Select(back => (next - back, product, left))]);
            moves.AddRange(found.OrderByDescending(move => move.Sequence).Take(left));
            (next, read) = (next - count, read + count);
        }

        return moves;
    }

    /// <summary>The raters of the entries that moved a product, a stretch of the log at a time.</summary>
    public async IAsyncEnumerable<IEnumerable<string>> ReadRatersOfAsync(Scope pool, string product, long through)
    {
        for (var stretch = 0L; stretch <= through >> StretchBits; stretch++)
        {
            var moves = await ByProduct.RunAsync(database, pool, [(stretch, product, 1 << StretchBits)]);
            yield return moves.Select(move => move.Rater);
        }
    }

    /// <summary>The condition that an entry's rater or product is a value, in the form that the engine's index of pairs serves.</summary>
    internal static string IdIs(Database database, string column, string value) =>
        database is PostgresDatabase ? $"id_hash({column}, pool) = id_hash({value}, @owner) AND {column} = {value}" : $"{column} = {value}";

    // "+ 0" keeps SQLite from walking the pool's whole log for the sake of its order.
    private static BulkRead<(string Rater, string Product), LogEntry> LatestOfPair(
        Database database, string kinds) => new(
        $"{Select} AND {IdIs(database, "rater", "@key_rater")} AND {IdIs(database, "product", "@key_product")} "
        + $"AND {kinds} ORDER BY sequence + 0 DESC LIMIT 1",
        Read,
        Column<(string Rater, string Product)>.Text("rater", pair => pair.Rater),
        Column<(string Rater, string Product)>.Text("product", pair => pair.Product));

    private static LogEntry Read(DbDataReader row) =>
        new(row.GetInt64(0), (EntryKind)row.GetInt32(1), row.GetString(2), row.GetString(3), row.GetInt32(4),
            row.IntegerAt(5), row.GetInt64(6))
        {
            EventId = row.TextAt(7),
            Previous = row.IntegerAt(8),
            Trace = row.IsDBNull(9) ? null : row.GetFieldValue<byte[]>(9),
            Quality = row.IsDBNull(10) ? null : new Gaussian(row.GetDouble(10), row.GetDouble(11)),
            Shift = row.IsDBNull(12) ? null : row.GetDouble(12),
            ArrivalDay = row.IntegerAt(13),
            Weight = row.IsDBNull(14) ? null : row.GetDouble(14),
            PreviousWeight = row.IsDBNull(15) ? null : row.GetDouble(15),
        };

    private async IAsyncEnumerable<List<TRow>> ReadPagesAsync<TRow>(string select, Func<DbDataReader, TRow> read, Scope pool, long after, long through)
    {
        for (; after < through; after += PageSize)
        {
            var page = pool.And(("after", after), ("through", Math.Min(after + PageSize, through)));
            yield return await database.ReadAsync(
                connection => connection.QueryAsync($"{select} AND sequence > @after AND sequence <= @through ORDER BY sequence", read, page));
        }
    }

    private readonly record struct Window(long Stretch, string Product, long From, long To);
}
