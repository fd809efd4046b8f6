using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;
using Ogive.Storage.Ratings;

namespace Ogive.Storage.Tests.Ratings;

/// <summary>On PostgreSQL the log's pairs are indexed by hashes of their ids, without the tenant.</summary>
public sealed class LogIndexTests
{
    [Fact]
    public async Task A_log_written_under_the_earlier_indexes_is_found_whole_after_migrating()
    {
        await using var database = new PostgresDatabase(await PostgresServer.NewDatabaseAsync());
        await MigrateUpToAsync(database, "0007");
        var store = new RatingStore(database);
        var pool = new PoolRecord(new Scope("acme", 7), "shop", 1_000, "{}", [1]) { Sequence = 5 };
        await database.WriteAsync(connection => connection.ExecuteAsync("""
            INSERT INTO rating_log (tenant, pool, sequence, kind, rater, product, level, received, shift)
            SELECT 'acme', 7, sequence, 1, rater, product, 0, 0, 1
            FROM (VALUES (2, 'ann', 'tea'), (3, 'bob', 'tea'), (4, 'ann', 'thé 🙂'), (5, 'ann', 'tea'))
              AS given (sequence, rater, product)
            """));

        Assert.Contains("0007_log_indexes", await Schema.MigrateAsync(database));

        Assert.Equal([3, 5], SequencesOf(await store.Log.FindLatestAsync(pool.Scope, [("ann", "tea"), ("bob", "tea"), ("tea", "ann")])));
        Assert.Equal([4, 5], SequencesOf(await store.Log.ReadRatingsByAsync(pool.Scope, "ann")));
        Assert.Equal([2, 3, 5], SequencesOf(await store.Log.ReadMovesAsync(pool.Scope, "tea", pool.Sequence, limit: 10)));
    }

    [Theory]
    [EachStore]
    public async Task A_restored_copy_shares_its_pools_id_but_none_of_its_entries(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var store = new RatingStore(test.Database);
        var original = await RateAsync(store, new Scope("acme", 7), ("ann", "tea"));
        var copy = await RateAsync(store, new Scope("copy", 7), ("bob", "tea"), ("ann", "tea"));

        Assert.Equal([2], SequencesOf(await store.Log.FindLatestAsync(original.Scope, [("ann", "tea"), ("bob", "tea")])));
        await store.Pools.CommitAsync(new(original, original with { Sequence = 3 }) { Erasure = "ann" });

        Assert.Empty(await store.Log.ReadRatingsByAsync(original.Scope, "ann"));
        Assert.Equal([3], SequencesOf(await store.Log.ReadRatingsByAsync(copy.Scope, "ann")));
    }

    private static IEnumerable<long> SequencesOf(List<LogEntry> entries) => entries.Select(entry => entry.Sequence).Order();

    /// <summary>Creates a pool whose entries are numbered from 2.</summary>
    private static async Task<PoolRecord> RateAsync(RatingStore store, Scope scope, params (string Rater, string Product)[] pairs)
    {
        var created = new PoolRecord(scope, "shop", 1_000, "{}", [1]) { Sequence = 1 };
        var rated = created with { Sequence = 1 + pairs.Length };
        await store.Pools.CreateAsync(created, new ModelRecord(1, 1, 1_000, "{}", "{}"));
        await store.Pools.CommitAsync(new(created, rated)
        {
            Entries = [.. pairs.Select((pair, index) => new LogEntry(2 + index, EntryKind.Rated, pair.Rater, pair.Product, 0, null, 0) { Shift = 1 })],
        });
        return rated;
    }

    private static Task MigrateUpToAsync(PostgresDatabase database, string firstLeftOut) => database.WriteAsync(async connection =>
    {
        await connection.ExecuteAsync("CREATE TABLE schema_migrations (name text PRIMARY KEY, compatible boolean NOT NULL DEFAULT FALSE)");
        var scripts = Directory.GetFiles(Repository.PathOf("src/Storage/Migrations/Postgres")).Order(StringComparer.Ordinal);
        foreach (var script in scripts.TakeWhile(script => !Path.GetFileName(script).StartsWith(firstLeftOut, StringComparison.Ordinal)))
        {
            await connection.ExecuteAsync(await File.ReadAllTextAsync(script));
            await connection.ExecuteAsync("INSERT INTO schema_migrations VALUES (@name)", ("name", Path.GetFileNameWithoutExtension(script)));
        }
    });
}
