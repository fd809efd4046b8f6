using System.Net.Http.Json;
using System.Text.Json;
using Grpc.Core;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Ratings;

public sealed class ReadingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Under_auto_a_ranking_is_in_the_order_of_its_stars_whatever_the_anchor(bool mirrored)
    {
        var pool = await CreateAsync(pool: new Pool { AnchorProduct = mirrored ? "worst" : "" });
        await pool.SendAsync(
            [.. Simulated(600), .. Enumerable.Range(0, 9).Select(rater => Event($"r{rater}", "worst", 1))]);
        var products = await pool.ProductsAsync();

        Assert.Equal(
            products.OrderByDescending(product => product.Stars).Select(product => product.Id),
            await TopAsync(pool, new() { PageSize = 7 }));
        Assert.Equal(
            products.OrderByDescending(product => product.StarsInterval.Lower).Select(product => product.Id),
            await TopAsync(pool, new() { PageSize = 7, Order = ProductOrder.LowerBound }));
    }

    [Theory]
    [InlineData(Store.Sqlite, false)]
    [InlineData(Store.Postgres, false)]
    [InlineData(Store.Sqlite, true)]
    [InlineData(Store.Postgres, true)]
    public async Task Under_the_papers_preset_rankings_page_through_every_product_by_quality(Store store, bool mirrored)
    {
        var anchor = mirrored ? "worst" : "";
        var pool = await CreateAsync(
            store,
            new Pool { Preset = PoolPreset.WengCoadDynamic, AnchorProduct = anchor },
            new PoolSettings { Preset = RatingPreset.WengCoadDynamic, AnchorProduct = mirrored ? anchor : null });
        await pool.RateAsync([.. Simulated(600), .. Enumerable.Range(0, 9).Select(rater => Event($"r{rater}", "worst", 1))]);
        Assert.Equal(mirrored, pool.Twin.Product("worst").Quality.Mean > 0);

        var byMean = await TopAsync(pool, new() { PageSize = 7 });
        var cautious = await TopAsync(pool, new() { PageSize = 7, Order = ProductOrder.LowerBound, MinCount = 8 });

        Assert.Equal(pool.Twin.Products.OrderByDescending(product => product.Quality.Mean).Select(product => product.Id), byMean);
        Assert.Equal(
            pool.Twin.Products.Where(product => product.Count >= 8)
                .OrderByDescending(product => product.Quality.Mean - (Gaussian.Z95 * product.Quality.StandardDeviation)).Select(product => product.Id),
            cautious);
    }

    [Theory]
    [EachStore]
    public async Task A_search_finds_text_in_ids_and_titles_in_any_case_and_takes_wildcards_literally(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.Client.Products.SetProductTitlesAsync(
            new() { Pool = Name, Titles = { ["1"] = "Crème BRÛLÉE", ["2"] = "100% wool", ["unrated"] = "wool" } });
        await pool.RateAsync(Event("a", "1", 5), Event("b", "2", 4), Event("c", "ÉCLAIR", 3), Event("d", "Lamp_1", 2), Event("e", @"a\b", 1));

        (string Query, string Found)[] cases =
            [("brûlée", "1"), ("%", "2"), ("WOOL", "2"), ("éclair", "ÉCLAIR"), ("_", "Lamp_1"), ("lAMP", "Lamp_1"), (@"\", @"a\b")];
        foreach (var (query, found) in cases)
        {
            Assert.Equal([found], await TopAsync(pool, new() { Query = query }));
        }
    }

    [Fact]
    public async Task A_products_grain_shows_each_new_title_and_rating_at_once()
    {
        var pool = await CreateAsync();
        await Refused.WithAsync(StatusCode.NotFound, pool.ProductAsync("lamp"));
        for (var count = 1; count <= 3; count++)
        {
            await pool.RateAsync(Event($"r{count}", "lamp", 4));
            Assert.Equal(count, (await pool.ProductAsync("lamp")).Count);
            await pool.Client.Products.SetProductTitlesAsync(new() { Pool = Name, Titles = { ["lamp"] = $"Lamp {count}" } });
            Assert.Equal($"Lamp {count}", (await pool.ProductAsync("lamp")).Title);
        }
    }

    [Fact]
    public async Task Predictions_come_in_order_and_use_the_prior_for_an_unknown_id()
    {
        var pool = await CreateAsync();
        await pool.RateAsync(Simulated(400));
        (string Rater, string Product)[] pairs = [("r1", "p2"), ("nobody", "p2"), ("r1", "nothing"), ("r2", "p1"), ("nobody", "nothing"), ("r1", "p2")];

        var answer = await pool.Client.Ratings.PredictRatingsAsync(
            new() { Pool = Name, Pairs = { pairs.Select(pair => new RatingPair { Rater = pair.Rater, Product = pair.Product }) } });

        Assert.Equal(pairs, answer.Predictions.Select(each => (each.Rater, each.Product)));
        Assert.Equal(pairs.Select(pair => pool.Twin.Predict(pair.Rater, pair.Product)), answer.Predictions.Select(each => each.Probabilities.ToArray()));
    }

    [Fact]
    public async Task A_watch_sends_the_product_as_it_stands_and_then_each_change()
    {
        var pool = await CreateAsync();
        using var watch = pool.Client.Products.WatchProduct(new() { Pool = Name, Product = "lamp" });
        for (var count = 0; count < 3; count++)
        {
            Assert.True(await watch.ResponseStream.MoveNext());
            Assert.Equal(count, watch.ResponseStream.Current.Count);
            await pool.RateAsync(Event("bo", $"other {count}", 2));
            await pool.RateAsync(Event($"r{count}", "lamp", 5));
        }
    }

    [Theory]
    [EachStore]
    public async Task A_history_follows_the_estimate_and_names_the_ratings_that_moved_it_most(Store store)
    {
        var pool = await CreateAsync(store);
        List<(string Rater, double Mean, double Shift)> expected = [];
        foreach (var (index, rating) in ((int[])[4, 4, 5, 4, 1, 4, 3, 4, 4]).Index())
        {
            var before = pool.Twin.Product("lamp").Quality.Mean;
            await pool.RateAsync(Event($"r{index}", "lamp", rating, time: 1_000L * index));
            expected.Add(($"r{index}", pool.Twin.Product("lamp").Quality.Mean, pool.Twin.Product("lamp").Quality.Mean - before));
        }

        var history = await pool.Client.Products.GetProductHistoryAsync(new() { Pool = Name, Product = "lamp", MaxSteps = 5, MaxMovers = 3 });
        await pool.RetractAsync(Event("r4", "lamp", 1));
        var lately = await pool.Client.Products.GetProductHistoryAsync(new() { Pool = Name, Product = "lamp", StartTime = new() { Seconds = 8 } });

        Assert.Equal(expected.Where((_, index) => index % 2 == 0), history.Steps.Select(step => (step.Rater, step.Quality.Mean, step.Shift)));
        Assert.Equal(expected.OrderByDescending(step => Math.Abs(step.Shift)).Take(3).Select(step => step.Rater), history.Movers.Select(step => step.Rater));
        Assert.Equal([("r8", StepCause.Rating), ("r4", StepCause.Retraction)], lately.Steps.Select(step => (step.Rater, step.Cause)));
    }

    [Theory]
    [EachStore]
    public async Task Ids_stay_text_in_the_store_and_in_urls(Store store)
    {
        var pool = await CreateAsync(store);
        string[] ids = ["007", "7", "a/b", "A/B", "a%2Fb", "..", " x ", "'); DROP TABLE products; --", "<script>", "🙂", "a?b#c&d+e", "x:get"];
        await pool.RateAsync([.. ids.Select(id => Event(id, id, 4))]);

        foreach (var id in ids)
        {
            var product = await pool.Tenant.Http.GetFromJsonAsync<JsonElement>($"/v1/pools/{Name}/products:get?product={Uri.EscapeDataString(id)}");
            Assert.Equal((id, 1), (product.GetProperty("id").GetString(), product.GetProperty("count").GetInt32()));
        }

        await pool.AssertAgreesAsync();
    }

    [Theory]
    [InlineData("nonsense!")]
    [InlineData("MTIz")]
    [InlineData("e30")]
    public async Task A_page_token_from_elsewhere_is_refused(string token)
    {
        var pool = await CreateAsync(Store.Postgres);

        await Refused.WithAsync(StatusCode.InvalidArgument, pool.Client.Products.ListTopProductsAsync(new() { Pool = Name, PageToken = token }));
    }

    private static ValueTask<List<string>> TopAsync(TwinPool pool, ListTopProductsRequest request) => OgiveClient.AllPagesAsync<string>(async token =>
    {
        var page = await pool.Client.Products.ListTopProductsAsync(new(request) { Pool = Name, PageToken = token });
        return (page.Products.Select(product => product.Id), page.NextPageToken);
    }).ToListAsync();
}
