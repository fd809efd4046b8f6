using Ogive.Estimation.Ratings;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;
using Ogive.Storage.Ratings;

namespace Ogive.Storage.Tests.Ratings;

public sealed class PoolStoreTests
{
    [Theory]
    [EachStore]
    public async Task A_commit_comes_back_as_it_was_written(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        var (rater, product) = StatesAfter(1);
        var entry = new LogEntry(2, EntryKind.Rated, "é'\"", "🙂", 3, -5, 7)
        {
            EventId = "e",
            Previous = 1,
            Trace = [0, 255],
            Quality = new(0.1, 0.2),
            Shift = -0.3,
        };
        var sparse = new LogEntry(3, EntryKind.Late, "r", "p", 0, null, 8);

        Assert.True(await store.Pools.CommitAsync(new(pool, pool with { Sequence = 3, Engine = [9] })
        {
            Entries = [entry, sparse],
            Raters = [new RaterRecord("é'\"", 2, rater)],
            Products = [new ProductRecord("🙂", 2, product)],
        }));

        Assert.Equivalent(pool with { Sequence = 3, Engine = [9] }, await store.Pools.FindAsync("acme", "films"), strict: true);
        Assert.Equivalent(new[] { entry, sparse }, await store.Log.ReadAsync(pool.Scope, 0, 3).SingleAsync(), strict: true);
        Assert.Equal([new RaterRecord("é'\"", 2, rater)], await store.Raters.FindAsync(pool.Scope, ["unknown", "é'\""]));
        Assert.Equal([new ProductRecord("🙂", 2, product)], await store.Products.FindAsync(pool.Scope, ["🙂", "unknown"]));
        Assert.Empty(await store.Products.FindAsync(pool.Scope with { Tenant = "other" }, ["🙂"]));
    }

    [Theory]
    [EachStore]
    public async Task Of_writers_that_read_the_same_sequence_only_one_stores_anything(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);

        var landed = await Task.WhenAll(Enumerable.Range(0, 8).Select(writer =>
            store.Pools.CommitAsync(new(pool, pool with { Sequence = 20 }) { Entries = [Entry(2 + writer, $"r{writer}", "p")] })));

        var winner = Assert.Single(landed.Index(), attempt => attempt.Item).Index;
        Assert.Equal($"r{winner}", Assert.Single(await store.Log.ReadAsync(pool.Scope, 0, 20).SingleAsync()).Rater);
    }

    [Theory]
    [EachStore]
    public async Task A_commit_that_fails_part_of_the_way_stores_nothing(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        LogEntry[] sameEventTwice = [Entry(2, "a", "p") with { EventId = "e" }, Entry(3, "b", "p") with { EventId = "e" }];

        await Assert.ThrowsAsync<EventIdTakenException>(() =>
            store.Pools.CommitAsync(new(pool, pool with { Sequence = 3 }) { Entries = sameEventTwice }));

        Assert.Equal(1, (await store.Pools.FindAsync("acme", "films")).Sequence);
        Assert.Empty(await store.Log.FindEventsAsync(pool.Scope, ["e"]));
    }

    [Theory]
    [EachStore]
    public async Task A_commit_large_enough_to_be_copied_or_grouped_is_fenced_and_whole_like_any_other(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        var full = Entry(0, "é'\"", "🙂") with { Level = 3, Time = -5, Previous = 1, Trace = [0, 255], Quality = new(0.1, 0.2), Shift = -0.3 };
        LogEntry[] entries = [.. Enumerable.Range(2, 620).Select(EntryAt)];
        var after = pool with { Sequence = 700 };
        var commit = new PoolCommit(pool, after) { Entries = entries, Raters = [new("r", 2, default)] };

        foreach (var place in (int[])[275, entries.Length])
        {
            LogEntry[] repeating = [.. entries[..place], entries[1] with { Sequence = 700 }, .. entries[place..]];
            await Assert.ThrowsAsync<EventIdTakenException>(
                () => store.Pools.CommitAsync(commit with { Entries = repeating }));
        }

        Assert.False(await store.Pools.CommitAsync(commit with { Before = pool with { Sequence = 2 } }));
        Assert.Equal((0, 0), (await CountAsync(test, "rating_log"), await CountAsync(test, "raters")));

        Assert.True(await store.Pools.CommitAsync(commit));
        var stored = await store.Log.ReadAsync(pool.Scope, 0, 700).SingleAsync();
        Assert.All(entries.Zip(stored), pair => Assert.Equivalent(pair.First, pair.Second, strict: true));
        Assert.Equal((620, 1), (await CountAsync(test, "rating_log"), await CountAsync(test, "raters")));

        // Every third, so that a place in a statement holds a value for one row and a null for the next.
        LogEntry EntryAt(int at) => at % 3 == 0 ? full with { Sequence = at, EventId = $"e{at}" } : Entry(at, "r", "p");
    }

    [Theory]
    [EachStore]
    public async Task A_products_moves_come_newest_first_from_all_along_a_long_log(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        long[] moves = [20_000_000, 19_999_999, 9_000_000, 131_072, 131_071, 65_536, 65_535, 2];
        await store.Pools.CommitAsync(new(pool, pool with { Sequence = moves[0] })
        {
            Entries = [.. moves.Select(at => Entry(at, "r", "p") with { Shift = 1 }), Entry(3, "r", "p"), Entry(4, "r", "q") with { Shift = 1 }],
        });

        for (var limit = 1; limit <= moves.Length + 1; limit++)
        {
            Assert.Equal(moves.Take(limit), (await store.Log.ReadMovesAsync(pool.Scope, "p", moves[0], limit)).Select(move => move.Sequence));
        }
    }

    [Theory]
    [EachStore]
    public async Task A_pair_stands_as_its_latest_entry_that_was_not_late(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        await store.Pools.CommitAsync(new(pool, pool with { Sequence = 8 })
        {
            Entries =
            [
                Entry(2, "a", "p"), Entry(3, "a", "q"), Entry(4, "a", "r"), Entry(5, "a", "p"),
                Entry(6, "a", "p", EntryKind.Late), Entry(7, "a", "q", EntryKind.Retracted), Entry(8, "b", "q"),
            ],
        });

        var latest = await store.Log.FindLatestAsync(pool.Scope, [("a", "p"), ("a", "q"), ("b", "p")]);

        Assert.Equal([5, 7], latest.Select(entry => entry.Sequence).Order());
        Assert.Equal([4, 5], (await store.Log.ReadRatingsByAsync(pool.Scope, "a")).Select(entry => entry.Sequence));
    }

    [Theory]
    [EachStore]
    public async Task A_posterior_remembers_how_it_stood_at_the_baseline(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        for (var count = 1; count <= 4; count++)
        {
            var after = pool with { Sequence = count + 1, BaselineSequence = count == 2 ? count + 1 : pool.BaselineSequence };
            string[] ids = [.. count <= 2 ? ["both", "early"] : (string[])["both", "late"]];
            await store.Pools.CommitAsync(new(pool, after) { Raters = [.. ids.Select(id => new RaterRecord(id, after.Sequence, StatesAfter(count).Rater))] });
            pool = after;
        }

        var raters = await store.Raters.ListWithBaselinesAsync(pool, "", 10);

        Assert.Equal([("both", 2, 4), ("early", 2, 2), ("late", 0, 4)], raters.Select(rater => (rater.Now.Id, rater.AtBaseline.Count, rater.Now.State.Count)));
    }

    [Theory]
    [EachStore]
    public async Task A_refinements_blob_comes_back_whole_until_an_erasure_outdates_it(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        var bytes = new byte[5 << 20];
        new Random(1).NextBytes(bytes);
        await store.Refinements.WriteAsync(pool, through: 1, "job", new byte[] { 1 });

        Assert.True(await store.Refinements.WriteAsync(pool, through: 1, "job", bytes));
        var stored = await store.Refinements.ReadAsync(pool.Scope, "job");
        Assert.True(bytes.SequenceEqual(stored.ToArray()));

        await store.Pools.CommitAsync(new(pool, pool with { Sequence = 2, BaselineSequence = 2 }) { Erasure = "r" });
        Assert.False(await store.Refinements.WriteAsync(pool, through: 1, "job", new byte[] { 1 }));
        Assert.Equal(0, await CountAsync(test, "refinement_chunks"));
    }

    [Theory]
    [EachStore]
    public async Task A_deleted_pool_leaves_no_row_and_takes_no_more(Store engine)
    {
        await using var test = await TestDatabase.OpenAsync(engine);
        var (store, pool) = await CreateAsync(test);
        var commit = new PoolCommit(pool, pool) { Entries = [Entry(2, "r", "p")], Raters = [new("r", 2, default)], Products = [new("p", 2, default)] };
        await store.Pools.CommitAsync(commit);

        Assert.True(await store.Pools.DeleteAsync(pool));

        Assert.False(await store.Pools.CommitAsync(commit));
        foreach (var table in (string[])["pools", "pool_models", "rating_log", "raters", "products"])
        {
            Assert.Equal((table, 0L), (table, await CountAsync(test, table)));
        }
    }

    private static async Task<(RatingStore Store, PoolRecord Pool)> CreateAsync(TestDatabase test)
    {
        var (store, pool) = (new RatingStore(test.Database), new PoolRecord(Scope.New("acme"), "films", 1_000, "{}", [1, 2]) { Sequence = 1 });
        Assert.True(await store.Pools.CreateAsync(pool, new ModelRecord(1, 1, 1_000, "{}", "{}")));
        return (store, pool);
    }

    private static LogEntry Entry(long sequence, string rater, string product, EntryKind kind = EntryKind.Rated) =>
        new(sequence, kind, rater, product, 0, null, 0);

    private static (RaterState Rater, ProductState Product) StatesAfter(int ratings)
    {
        var (engine, rater, product) = (new PoolEngine(new PoolSettings()), default(RaterState), default(ProductState));
        for (var count = 0; count < ratings; count++)
        {
            engine.Reapply(ref rater, ref product, 3, null);
        }

        return (rater, product);
    }

    private static Task<long> CountAsync(TestDatabase test, string table) =>
        test.Database.ReadAsync(connection => connection.QueryFirstAsync($"SELECT count(*) FROM {table}", row => row.GetInt64(0)));
}
