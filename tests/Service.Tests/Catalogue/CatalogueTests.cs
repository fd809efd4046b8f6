using System.Net.Http.Json;
using System.Text.Json;
using System.Xml.Linq;
using Grpc.Core;
using Ogive.Service.Tests.Ratings;
using Ogive.V1;
using static Ogive.Service.Tests.Ratings.TwinPool;

namespace Ogive.Service.Tests.Catalogue;

public sealed class CatalogueTests
{
    [Theory, EachStore]
    public async Task A_categorys_ranking_is_the_pools_without_the_other_products(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.CategorizeAsync("unrated", "teas", "empty");
        await pool.SendAsync(Simulated(1_000));
        string[] teas = ["p1", "p2", "p3", "p4", "p5"];
        foreach (var product in teas.Append("p6"))
        {
            await pool.CategorizeAsync(product, "teas", "50% 'off'");
        }

        await pool.CategorizeAsync("p6", "50% 'off'");

        foreach (var order in new[] { ProductOrder.Mean, ProductOrder.LowerBound })
        {
            var all = await TopAsync(pool, new() { Order = order, PageSize = 1_000 });
            var ranked = await TopAsync(pool, new() { Order = order, PageSize = 2, Category = "teas" });
            Assert.Equal(all.Where(product => teas.Contains(product.Id)), ranked);
        }

        Assert.Equal([("50% 'off'", 6), ("teas", 5)], await CategoriesAsync(pool));
        Assert.Equal(["50% 'off'", "teas"], (await pool.ProductAsync("p1")).Categories);
        Assert.Equal(0, (await pool.CategorizeAsync("p6", "50% 'off'")).ChangedCount);
    }

    [Fact]
    public async Task A_plot_of_the_best_is_in_the_order_of_the_stars_that_it_shows()
    {
        var pool = await CreateAsync(pool: new() { Preset = PoolPreset.WengCoad });
        await pool.SendAsync(Simulated(200));

        var plot = await pool.Client.Plots.PlotStarsAsync(new() { Pool = Name, Limit = 200 });

        var stars = (await pool.ProductsAsync()).ToDictionary(product => product.Id, product => product.Stars);
        var drawn = XElement.Parse(plot.Data.ToStringUtf8()).Descendants()
            .Where(element => element.Name.LocalName == "text" && stars.ContainsKey(element.Value));
        Assert.Equal(stars.Values.OrderDescending(), drawn.Select(name => stars[name.Value]));
    }

    [Fact]
    public async Task Categories_that_cannot_be_stored_or_exported_are_refused()
    {
        var pool = await CreateAsync();
        string[][] faulty = [[""], ["a|b"], ["a\0"], [new('x', 257)], [.. Enumerable.Range(0, 33).Select(n => $"{n}")]];
        foreach (var categories in faulty)
        {
            await Refused.WithAsync(StatusCode.InvalidArgument, pool.CategorizeAsync("tea", categories));
        }
    }

    [Theory, EachStore]
    public async Task A_hidden_product_is_in_no_list_but_is_still_learned_from_and_read(Store store)
    {
        var pool = await CreateAsync(store);
        await pool.RateAsync(Event("ann", "secret", 5), Event("ann", "tea", 3));
        await pool.CategorizeAsync("secret", "teas");

        await pool.HideAsync("secret");
        await pool.RateAsync(Event("bob", "secret", 4));

        var hidden = await pool.ProductAsync("secret");
        var plot = await pool.Client.Plots.PlotStarsAsync(new() { Pool = Name, Products = { "secret", "tea" } });
        Assert.Equal((true, 2), (hidden.Hidden, hidden.Count));
        Assert.Equal(["tea"], (await pool.ProductsAsync()).Select(product => product.Id));
        Assert.Equal(["tea"], (await TopAsync(pool, new())).Select(product => product.Id));
        Assert.Empty(await TopAsync(pool, new() { Category = "teas" }));
        Assert.Empty(await CategoriesAsync(pool));
        Assert.DoesNotContain("secret", plot.Data.ToStringUtf8());

        await pool.UnhideAsync("secret");

        await pool.AssertAgreesAsync();
    }

    [Theory, EachStore]
    public async Task A_deleted_product_stays_gone_through_a_reimport_and_starts_afresh_with_a_new_rating(Store store)
    {
        var pool = await CreateAsync(store);
        RatingEvent[] file = [Event("ann", "gone", 1), Event("bob", "gone", 1), Event("bob", "tea", 4)];
        await pool.SendAsync(file);
        await pool.CategorizeAsync("gone", "teas");
        await pool.ExcludeAsync("ann");

        Assert.Equal(2, (await pool.DeleteAsync("gone")).RatingCount);
        Assert.Equal(0, (await pool.DeleteAsync("gone")).RatingCount);
        await pool.ReinstateAsync("ann");
        await pool.TitleAsync("gone", "Back");

        Assert.All(await pool.SendAsync(file), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
        await Refused.WithAsync(StatusCode.NotFound, pool.ProductAsync("gone"));
        Assert.Empty(
            (await pool.Client.Products.GetProductHistoryAsync(new() { Pool = Name, Product = "gone" })).Steps);
        Assert.Equal(1, (await pool.GetAsync()).RatingCount);

        await pool.SendAsync(Event("cy", "gone", 5));

        Assert.Equal(("gone", 1, 5), await pool.TallyAsync("gone"));
        Assert.Empty(await CategoriesAsync(pool));
        await pool.AssertVerifiesAsync();
    }

    [Fact]
    public async Task The_anchor_cannot_be_deleted_or_merged_away()
    {
        var pool = await CreateAsync(pool: new() { AnchorProduct = "anchor" });
        await pool.SendAsync(Event("ann", "anchor", 5), Event("ann", "tea", 3));

        await Refused.WithAsync(StatusCode.FailedPrecondition, pool.DeleteAsync("anchor"));
        await Refused.WithAsync(StatusCode.FailedPrecondition, pool.MergeAsync("anchor", "tea"));
    }

    [Fact]
    public async Task A_product_with_no_ratings_has_no_stars_in_grpc_json_or_a_plot()
    {
        var pool = await CreateAsync(pool: new() { Scale = new() { Lowest = 0, Highest = 4, Step = 1 } });
        await pool.TitleAsync("new", "Unrated");
        await pool.SendAsync(Event("ann", "tea", 0));
        var products = $"/v1/pools/{Name}/products";
        using var watch = new StreamReader(await pool.Tenant.Http.GetStreamAsync($"{products}:watch?product=new"));

        var unrated = await pool.ProductAsync("new");
        var plot = await pool.Client.Plots.PlotStarsAsync(new() { Pool = Name, Products = { "new" } });

        Assert.Equal((0, null, 0), (unrated.Stars, unrated.StarsInterval, unrated.StarProbabilities.Count));
        Assert.DoesNotContain("star", await pool.Tenant.Http.GetStringAsync($"{products}/new"));
        Assert.DoesNotContain("star", await watch.ReadLineAsync());
        Assert.DoesNotContain("<circle", plot.Data.ToStringUtf8());
        var rated = await pool.Tenant.Http.GetFromJsonAsync<JsonElement>($"{products}/tea");
        Assert.InRange(rated.GetProperty("stars").GetDouble(), 0, 2);
        Assert.Equal(5, rated.GetProperty("starProbabilities").GetArrayLength());
    }

    private static ValueTask<List<Product>> TopAsync(TwinPool pool, ListTopProductsRequest request) =>
        Ogive.Client.OgiveClient.AllPagesAsync<Product>(async token =>
        {
            var page = await pool.Client.Products.ListTopProductsAsync(new(request) { Pool = Name, PageToken = token });
            return (page.Products, page.NextPageToken);
        }).ToListAsync();

    private static ValueTask<List<(string, long)>> CategoriesAsync(TwinPool pool) =>
        Ogive.Client.OgiveClient.AllPagesAsync<(string, long)>(async token =>
        {
            var page = await pool.Client.Catalogue.ListCategoriesAsync(
                new() { Pool = Name, PageSize = 1, PageToken = token });
            return (page.Categories.Select(category => (category.Name, category.ProductCount)), page.NextPageToken);
        }).ToListAsync();
}
