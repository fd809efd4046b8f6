using Grpc.Core;
using Ogive.Service.Tests.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Catalogue;

public sealed class FeedTests
{
    /// <summary>What the manual promises on a scale of 1 to 5.</summary>
    private const double Tolerance = 0.01;

    public static MatrixTheoryData<Store, int> Mixes => new([Store.Sqlite, Store.Postgres], [1, 2, 3]);

    [Theory, MemberData(nameof(Mixes))]
    public async Task A_table_kept_only_from_the_feed_equals_the_list(Store store, int seed)
    {
        var (pool, random, table) = (await CreateAsync(store), new Random(seed), new SiteTable());
        var ratings = new Queue<RatingEvent>(Simulated(4_000, seed));
        List<RatingEvent> sent = [.. Enumerable.Range(0, 1_500).Select(_ => ratings.Dequeue())];
        await pool.SendAsync(sent);
        for (var step = 0; step < 120; step++)
        {
            await ChangeAsync(pool, random, ratings, sent);

            // Mostly the reader is part of the way through something when the next change comes.
            await table.ReadPageAsync(pool, size: random.Next(1, 80));
            if (step % 3 == 0)
            {
                await table.CatchUpAsync(pool);
                table.AssertEquals(await pool.ProductsAsync());
            }
        }

        await pool.AssertVerifiesAsync();
    }

    [Theory, EachStore]
    public async Task Only_what_changed_is_sent_and_a_removal_says_why(Store store)
    {
        var pool = await CreateAsync(store, new() { TuningPaused = true });
        var only = Event("r1", "single", 3);
        await pool.SendAsync([.. Simulated(5_000), only]);
        var start = await pool.ChangesAsync();
        Assert.Empty((await pool.ChangesAsync(start.NextToken)).Changes);

        await pool.HideAsync("p1");
        await pool.TitleAsync("p2", "Tea");
        await pool.TitleAsync("p3", "");
        await pool.CategorizeAsync("p4", "teas");
        await pool.RetractAsync(only);
        await pool.SendAsync(Event("r1", "a", 3), Event("r2", "b", 3), Event("r3", "c", 3));
        await pool.MergeAsync("a", "b");
        await pool.DeleteAsync("c");

        var page = await pool.ChangesAsync(start.NextToken);
        Assert.Equal(
            ["a Merged b", "b", "c Deleted", "p1 Hidden", "p2", "p4", "single NoRatings"],
            page.Changes.Select(each => each.Product?.Id ?? $"{each.Id} {each.Removal} {each.MergedInto}".Trim()));
        Assert.False(page.More);
    }

    [Fact]
    public async Task A_full_pass_ends_while_the_model_keeps_changing_and_another_follows()
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Simulated(500));
        List<string> seen = [];
        var page = new ProductChanges();
        do
        {
            await pool.Client.Pools.TunePoolAsync(new() { Pool = Name });
            page = await pool.ChangesAsync(page.NextToken, size: 10);
            seen.AddRange(page.Changes.Select(change => change.Id));
        }
        while (page.InFullPass && seen.Count < 1_000);

        Assert.Equal((await pool.ProductsAsync()).Select(product => product.Id), seen);
        Assert.True(page.More);
        Assert.Equal(seen.Count, (await pool.ChangesAsync(page.NextToken)).Changes.Count);
    }

    [Fact]
    public async Task Stars_that_move_with_the_raters_alone_reach_the_table()
    {
        var (pool, table) = (await CreateAsync(pool: new() { TuningPaused = true }), new SiteTable());
        await pool.SendAsync(Simulated(500));
        for (var round = 0; round < 60; round++)
        {
            await pool.SendAsync(Enumerable.Range(0, 3).Select(product => Event($"harsh{round}", $"p{product}", 1)));
            await table.CatchUpAsync(pool);

            table.AssertEquals(await pool.ProductsAsync());
        }
    }

    [Fact]
    public async Task A_stream_sends_each_change_with_a_token_to_go_on_from()
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Event("ann", "tea", 4));
        using var watch = pool.Client.Feed.WatchProductChanges(new() { Pool = Name });
        Assert.True(await watch.ResponseStream.MoveNext());

        await pool.TitleAsync("tea", "Assam");

        Assert.True(await watch.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
        Assert.Equal("Assam", Assert.Single(watch.ResponseStream.Current.Changes).Product.Title);
        Assert.Empty((await pool.ChangesAsync(watch.ResponseStream.Current.NextToken)).Changes);
    }

    [Fact]
    public async Task A_token_that_is_damaged_or_of_another_or_an_earlier_pool_is_refused()
    {
        var (pool, other) = (await CreateAsync(), await CreateAsync());
        var token = (await pool.ChangesAsync()).NextToken;
        var mistyped = token.Remove(13, 1).Insert(13, token[13] == 'A' ? "B" : "A");
        foreach (var damaged in new[] { "?", "AAAA", token[..^8], mistyped })
        {
            var refusal = await Refused.WithAsync(StatusCode.InvalidArgument, pool.ChangesAsync(damaged));
            Assert.Contains("not a token", refusal.Status.Detail);
        }

        await pool.Client.Pools.DeletePoolAsync(new() { Pool = Name });
        foreach (var stranger in new[] { other, await CreateAsync(pool.Tenant) })
        {
            var refusal = await Refused.WithAsync(StatusCode.InvalidArgument, stranger.ChangesAsync(token));
            Assert.Contains("start again without a token", refusal.Status.Detail);
        }
    }

    private static async Task ChangeAsync(
        TwinPool pool, Random random, Queue<RatingEvent> ratings, List<RatingEvent> sent)
    {
        var (one, other) = (sent[random.Next(sent.Count)], sent[random.Next(sent.Count)]);
        try
        {
            await (random.Next(20) switch
            {
                0 => pool.RetractAsync(sent.Where(rating => rating.Product == one.Product)),
                1 => pool.ForgetAsync(one.Rater).ResponseAsync,
                2 => pool.Client.Pools.TunePoolAsync(new() { Pool = Name }).ResponseAsync,
                3 => RefineAsync(),
                4 => pool.HideAsync(one.Product),
                5 => pool.UnhideAsync($"p{random.Next(10)}"),
                6 => pool.DeleteAsync(one.Product).ResponseAsync,
                7 => pool.MergeAsync(one.Product, other.Product).ResponseAsync,
                8 => pool.MergeRatersAsync(one.Rater, other.Rater).ResponseAsync,
                9 => pool.TitleAsync(one.Product, $"title {random.Next(9)}"),
                10 => pool.CategorizeAsync(one.Product, $"c{random.Next(3)}", $"c{random.Next(3)}").ResponseAsync,
                11 => pool.ExcludeAsync(one.Rater),
                12 => pool.ReinstateAsync(one.Rater),
                13 => pool.HideAsync($"p{random.Next(10)}"),
                _ => RateAsync(),
            });
        }
        catch (RpcException refusal) when (refusal.StatusCode
            is StatusCode.NotFound or StatusCode.FailedPrecondition or StatusCode.InvalidArgument)
        {
            // The draw named something that an earlier one had deleted, merged or erased.
        }

        async Task RefineAsync() =>
            await pool.Client.WaitForJobAsync(await pool.Client.Pools.RefinePoolAsync(new() { Pool = Name }));

        async Task RateAsync()
        {
            RatingEvent[] batch = [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => ratings.Dequeue())];
            sent.AddRange(batch);
            await pool.SendAsync(batch);
        }
    }

    private sealed class SiteTable
    {
        private readonly SortedDictionary<string, Product> rows = new(StringComparer.Ordinal);
        private string token = "";

        public async Task<bool> ReadPageAsync(TwinPool pool, int size)
        {
            var page = await pool.ChangesAsync(token, size);
            foreach (var change in page.Changes)
            {
                rows.Remove(change.Id);
                if (change.Product is { } product)
                {
                    rows[change.Id] = product;
                }
            }

            token = page.NextToken;
            return page.More;
        }

        public Task CatchUpAsync(TwinPool pool) => Wait.UntilAsync(async () => !await ReadPageAsync(pool, size: 150));

        public void AssertEquals(List<Product> listed)
        {
            Assert.Equal(listed.Select(Exact), rows.Values.Select(Exact));
            foreach (var product in listed)
            {
                Assert.Equal(product.Stars, rows[product.Id].Stars, Tolerance);
                Assert.Equal(product.StarsInterval.Lower, rows[product.Id].StarsInterval.Lower, Tolerance);
                Assert.Equal(product.StarsInterval.Upper, rows[product.Id].StarsInterval.Upper, Tolerance);
            }
        }

        private static Product Exact(Product product)
        {
            var exact = new Product(product) { Stars = 0, StarsInterval = null };
            exact.StarProbabilities.Clear();
            return exact;
        }
    }
}
