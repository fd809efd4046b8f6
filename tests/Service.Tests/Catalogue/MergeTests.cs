using Grpc.Core;
using Ogive.Grains.Ratings.Writing;
using Ogive.Service.Tests.Ratings;
using Ogive.Storage.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Catalogue;

public sealed class MergeTests
{
    [Theory, EachStore]
    public async Task After_a_refinement_a_merged_pool_equals_one_that_had_the_merged_ids_from_the_start(Store store)
    {
        var plain = new Pool { Preset = PoolPreset.WengCoad };
        var (merged, born) = (await CreateAsync(store, plain), await CreateAsync(store, plain));
        var ratings = Simulated(1_500)
            .Select((each, index) => Event(each.Rater, each.Product, each.Rating, index)).ToArray();
        await merged.SendAsync(ratings);
        await born.SendAsync(ratings.Select(rating => new RatingEvent(rating)
        {
            Rater = rating.Rater == "r1" ? "r2" : rating.Rater,
            Product = rating.Product is "p1" or "p2" ? "p3" : rating.Product,
        }));

        await merged.MergeAsync("p1", "p2");
        await merged.MergeAsync("p2", "p3");
        await merged.MergeRatersAsync("r1", "r2");
        await merged.AssertVerifiesAsync();
        await merged.RefineAloneAsync();
        await born.RefineAloneAsync();

        var (expected, actual) = (await born.ProductsAsync(), await merged.ProductsAsync());
        Assert.Equal(expected.Select(Tally), actual.Select(Tally));
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First.Stars, pair.Second.Stars, 0.002));
        Assert.Equal(
            (await born.RatersAsync()).Select(rater => (rater.Id, rater.Count)),
            (await merged.RatersAsync()).Select(rater => (rater.Id, rater.Count)));

        static (string, long, double) Tally(Product product) => (product.Id, product.Count, product.MeanRating);
    }

    [Theory, EachStore]
    public async Task The_later_rating_stands_and_the_old_id_goes_on_working(Store store)
    {
        var pool = await CreateAsync(store);
        RatingEvent[] file =
        [
            Event("ann", "old", 1, time: 20), Event("ann", "new", 5, time: 10),
            Event("bob", "new", 4, time: 20), Event("bob", "old", 2, time: 10),
            Event("cy", "old", 4), Event("di", "old", 5),
        ];
        await pool.SendAsync(file);
        await pool.RetractAsync(file[^1]);
        await pool.TitleAsync("old", "Tea");

        var change = await pool.MergeAsync("old", "new");

        Assert.Equal((3, 2), (change.RatingCount, change.OverlapCount));
        Assert.Equal(("new", 3, (1 + 4 + 4) / 3.0), await pool.TallyAsync("old"));
        Assert.Equal([("new", "Tea")], (await pool.ProductsAsync()).Select(product => (product.Id, product.Title)));
        Assert.All(await pool.SendAsync(file), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));

        await pool.SendAsync(Event("ann", "old", 5, time: 15), Event("ed", "old", 2));
        await pool.RetractAsync(Event("cy", "old", 4));
        await pool.RetractAsync(Event("bob", "new", 4));

        Assert.Equal(("new", 2, (1 + 2) / 2.0), await pool.TallyAsync("old"));
        var history = await pool.Client.Products.GetProductHistoryAsync(new() { Pool = Name, Product = "old" });
        Assert.Equal("bob", history.Steps[^1].Rater);
        await pool.AssertVerifiesAsync();
    }

    [Theory, EachStore]
    public async Task Without_times_the_rating_sent_last_stands_even_if_the_other_was_moved_since(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.SendAsync(Event("ann", "a", 1), Event("bob", "b", 3), Event("ann", "c", 5), Event("bob", "c", 4));
        await pool.SendAsync(Event("cy", "c", 1), Event("cy", "a", 3));

        await pool.MergeAsync("a", "b");
        await pool.MergeAsync("b", "c");

        Assert.Equal(("c", 3, (5 + 4 + 3) / 3.0), await pool.TallyAsync("c"));
    }

    [Theory, InlineData("first", "second"), InlineData("second", "first")]
    public async Task Without_times_an_exclusion_does_not_make_a_rating_the_later_one(string goes, string stays)
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Event("first", "tea", 1), Event("second", "tea", 5));
        await pool.ExcludeAsync("first");
        await pool.ReinstateAsync("first");

        await pool.MergeRatersAsync(goes, stays);

        Assert.Equal(("tea", 1, 5), await pool.TallyAsync("tea"));
    }

    [Fact]
    public async Task Predictions_and_watches_follow_a_merge()
    {
        var pool = await CreateAsync();
        await pool.SendAsync(Simulated(300));
        using var watch = pool.Client.Products.WatchProduct(new() { Pool = Name, Product = "p1" });
        Assert.True(await watch.ResponseStream.MoveNext());

        await pool.MergeAsync("p1", "p2");
        await pool.MergeRatersAsync("r1", "r2");

        RatingPair[] pairs = [new() { Rater = "r1", Product = "p1" }, new() { Rater = "r2", Product = "p2" }];
        var answers =
            (await pool.Client.Ratings.PredictRatingsAsync(new() { Pool = Name, Pairs = { pairs } })).Predictions;
        Assert.Equal(new Prediction(answers[1]) { Rater = "r1", Product = "p1" }, answers[0]);
        Assert.True(await watch.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
        Assert.Equal("p2", watch.ResponseStream.Current.Id);
    }

    [Fact]
    public async Task A_merge_can_be_sent_again_but_not_reversed_or_redirected()
    {
        var pool = await CreateAsync();
        await pool.SendAsync("abcd".Select(id => Event($"{id}", $"{id}", 3)));
        Func<string, string, AsyncUnaryCall<CatalogueChange>>[] merges = [pool.MergeAsync, pool.MergeRatersAsync];
        foreach (var merge in merges)
        {
            await merge("a", "b");
            await merge("b", "c");

            Assert.Equal(0, (await merge("a", "b")).RatingCount);
            await Refused.WithAsync(StatusCode.InvalidArgument, merge("c", "a"));
            await Refused.WithAsync(StatusCode.InvalidArgument, merge("c", "c"));
            await Refused.WithAsync(StatusCode.FailedPrecondition, merge("a", "d"));
            await Refused.WithAsync(StatusCode.NotFound, merge("d", "nobody"));
            Assert.Equal(1, (await merge("d", "a")).RatingCount);
        }

        Assert.Equal(("c", 1, 3), await pool.TallyAsync("a"));
        Assert.Equal("c", (await pool.RaterAsync("d")).Id);
        await Refused.WithAsync(StatusCode.FailedPrecondition, pool.DeleteAsync("a"));
    }

    [Theory, EachStore]
    public async Task An_excluded_raters_ratings_move_with_their_product_and_stay_uncounted(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.SendAsync(Event("ann", "old", 1), Event("bob", "other", 1), Event("cy", "new", 5));
        await pool.ExcludeAsync("ann");
        await pool.ExcludeAsync("bob");
        await pool.SendAsync(Event("bob", "old", 3));

        Assert.Equal(2, (await pool.MergeAsync("old", "new")).RatingCount);
        Assert.Equal(("new", 1, 5), await pool.TallyAsync("new"));

        await pool.ReinstateAsync("ann");
        await pool.ReinstateAsync("bob");

        Assert.Equal(("new", 3, 3), await pool.TallyAsync("new"));
        await pool.AssertVerifiesAsync();
    }

    [Theory, InlineData("old"), InlineData("new")]
    public async Task A_rater_is_excluded_if_either_account_was(string excluded)
    {
        var pool = await CreateAsync();
        await pool.SendAsync(
            Event("new", "both", 1, time: 1), Event("old", "both", 5, time: 2),
            Event("old", "a", 2), Event("new", "b", 3));
        await pool.ExcludeAsync(excluded);

        await pool.MergeRatersAsync("old", "new");
        await pool.SendAsync(Event("old", "c", 4));

        Assert.Equal([("new", true)], (await pool.RatersAsync()).Select(rater => (rater.Id, rater.Excluded)));
        Assert.Empty(await pool.ProductsAsync());

        await pool.ReinstateAsync("old");
        await pool.AssertVerifiesAsync();
        await pool.RefineAloneAsync();

        Assert.Equal(
            [("a", 2.0), ("b", 3), ("both", 5), ("c", 4)],
            (await pool.ProductsAsync()).Select(product => (product.Id, product.MeanRating)));
    }

    [Theory, EachStore]
    public async Task Forgetting_any_id_of_a_merged_rater_erases_them_all(Store store)
    {
        var (pool, person) = (await CreateAsync(store), $"person-{Guid.NewGuid():N}");
        await pool.SendAsync(
            [.. Simulated(100), .. "abc".Select(account => Event($"{person}{account}", $"p{account}", 2))]);
        await pool.MergeRatersAsync($"{person}a", $"{person}b");
        await pool.MergeRatersAsync($"{person}b", $"{person}c");
        await pool.SendAsync(Event($"{person}a", "p1", 1));

        Assert.Equal(4, (await pool.ForgetAsync($"{person}b")).RatingCount);

        Assert.Empty(await ModerationTests.TablesWithAsync(pool.Tenant.Database, person));
        await pool.SendAsync(Event($"{person}a", "p1", 1));
        Assert.Equal($"{person}a", (await pool.RaterAsync($"{person}a")).Id);
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task A_product_over_the_limit_is_refused_whole_and_can_take_in_a_smaller_one()
    {
        var pool = await CreateAsync(pool: new() { Preset = PoolPreset.WengCoad });
        var ratings = Enumerable.Range(0, 100_001).Select(rater => Event($"r{rater}", "large", 1 + (rater % 5)));
        await pool.Client.SubmitRatingsAsync(Name, ratings.Append(Event("ann", "small", 3)));

        var refusal = await Refused.WithAsync(StatusCode.FailedPrecondition, pool.MergeAsync("large", "small"));
        await pool.MergeAsync("small", "large");

        Assert.Contains("more than 100,000 ratings", refusal.Status.Detail);
        Assert.Equal(100_002, (await pool.ProductAsync("large")).Count);
    }

    [Theory, EachStore]
    public async Task A_merged_id_that_was_never_rated_is_followed_too_even_by_a_later_writer(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.TitleAsync("old", "Tea");
        await pool.SendAsync(Event("ann", "new", 2));
        await pool.MergeAsync("old", "new");

        await pool.SendAsync(Event("bob", "old", 4));

        Assert.Equal(("new", 2, 3), await pool.TallyAsync("new"));
        var stored = new RatingStore(pool.Tenant.Database);
        var restarted = new LoggedIds(stored, await stored.Pools.FindAsync(pool.Tenant.Name, Name));
        restarted.NoteMisses(1_000);
        await Wait.UntilAsync(() => Task.FromResult(!restarted.MayHaveProduct("stranger")));
        Assert.True(restarted.MayHaveProduct("old"));
    }
}
