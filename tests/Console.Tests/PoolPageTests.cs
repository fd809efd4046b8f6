using System.Xml.Linq;
using Ogive.V1;

namespace Ogive.ConsoleTests;

public sealed class PoolPageTests(Site site)
{
    [Fact]
    public async Task The_ranking_pages_searches_and_leads_to_a_product_by_keyboard_alone()
    {
        var best = (await site.Client.Products.ListTopProductsAsync(new() { Pool = Samples.Films, PageSize = 50 })).Products;
        await using var visit = await site.SignInAsync();
        var (keys, names) = (visit.Page.Keyboard, visit.Rows("Ranking").GetByRole(AriaRole.Link));

        await visit.TabToAsync(visit.Link("Films (simulated)"));
        await keys.PressAsync("Enter");
        await Expect(names).ToHaveTextAsync(best.Take(25).Select(product => product.Title));
        await Expect(visit.Rows("Ranking").First.Locator("strong")).ToHaveTextAsync($"{best[0].Stars:0.00}");
        await Expect(visit.Rows("Ranking").First).ToContainTextAsync($"{best[0].StarsInterval.Lower:0.00} to");

        await visit.TabToAsync(visit.Button("Next"));
        await keys.PressAsync("Enter");
        await Expect(names).ToHaveTextAsync(best.Skip(25).Select(product => product.Title));
        await Expect(visit.Button("Next")).ToBeFocusedAsync();

        await visit.TabToAsync(visit.Page.GetByLabel("Search"));
        await keys.TypeAsync("paper harb");
        await Expect(names).ToHaveTextAsync(["The Paper Harbour"]);
        await visit.TabToAsync(names);
        await keys.PressAsync("Enter");

        var product = await site.Client.Products.GetProductAsync(new() { Pool = Samples.Films, Product = "f3" });
        var history = await site.Client.Products.GetProductHistoryAsync(new() { Pool = Samples.Films, Product = "f3" });
        await Expect(visit.Heading("The Paper Harbour")).ToBeVisibleAsync();
        await Expect(visit.Figure("Plain mean")).ToHaveTextAsync($"{product.MeanRating:0.00}");
        await Expect(visit.Rows("Ratings that moved it").GetByRole(AriaRole.Link)).ToHaveTextAsync(history.Movers.Select(step => step.Rater));
    }

    [Fact]
    public async Task New_ratings_show_without_a_reload()
    {
        Task RateAsync(string product, int rating, int raters) =>
            site.Client.SubmitRatingsAsync(
                "live",
                Enumerable.Range(0, raters).Select(rater => new RatingEvent { Rater = $"r{rater}", Product = product, Rating = rating }));
        await site.Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = "live" } });
        await RateAsync("old", 2, raters: 3);
        await using var visit = await site.SignInAsync();

        await visit.OpenAsync("pools/live");
        await RateAsync("new", 5, raters: 3);
        await Expect(visit.Rows("Ranking").GetByRole(AriaRole.Link)).ToHaveTextAsync(["new", "old"]);

        await visit.OpenAsync("pools/live/product?id=new");
        await RateAsync("new", 5, raters: 7);
        await Expect(visit.Figure("Ratings")).ToHaveTextAsync("7");

        await visit.OpenAsync("pools/live/raters?id=r0");
        await visit.Button("Exclude their ratings").ClickAsync();
        await Expect(visit.Button("Count their ratings again")).ToBeVisibleAsync();
        await visit.OpenAsync("pools/live/health");
        await visit.Button("Refine now").ClickAsync();
        await Expect(visit.Rows("Jobs")).ToContainTextAsync("succeeded");
    }

    [Fact]
    public async Task Odd_ids_and_titles_stay_text_in_pages_addresses_and_downloads()
    {
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync($"pools/{Samples.Odd}");
        await visit.PhotographAsync("ranking-odd");
        var links = await visit.Rows("Ranking")
            .GetByRole(AriaRole.Link).EvaluateAllAsync<string[][]>("links => links.map(link => [link.textContent, link.hash])");
        var csv = await visit.DownloadAsync(visit.Button("Export CSV"));

        Assert.Equivalent(Samples.OddTexts, links.Select(link => link[0]).ToArray(), strict: true);
        Assert.Contains("\n'=1+1,'=1+1,9,", csv);
        Assert.Equivalent(
            Samples.OddTexts.ToDictionary(text => text),
            Files.Ratings.TitleFile.Read(Files.InputFile.From(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(csv)), "export")),
            strict: true);
        Assert.Contains("</text><image href=x>", XElement.Parse(await visit.DownloadAsync(visit.Button("Save SVG"))).Value);
        foreach (var link in links)
        {
            await visit.OpenAsync(link[1][2..]);
            Assert.Equal(link[0], await visit.Main.Locator("h1").TextContentAsync());
        }

        await visit.OpenAsync($"pools/{Samples.Odd}/raters?id={Uri.EscapeDataString(Samples.OddTexts[0])}");
        var map = XElement.Parse(await visit.DownloadAsync(visit.Button("Save SVG: Leniency against discrimination")));
        Assert.Contains("<script>alert(1)</script>: 9 ratings", map.Value);
        Assert.DoesNotContain(map.Descendants(), element => element.Name.LocalName is "script" or "image");
        await Expect(visit.Main.Locator("script, img, image")).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(Samples.Films)]
    [InlineData(Samples.Odd)]
    public async Task The_page_shades_its_stars_as_the_API_does(string pool)
    {
        await using var visit = await site.SignInAsync();
        await visit.OpenAsync($"pools/{pool}");
        var plot = await site.Client.Plots.PlotStarsAsync(new() { Pool = pool, Limit = 25, Bare = true });

        Assert.Equal(
            XElement.Parse(plot.Data.ToStringUtf8()).Descendants().Attributes("fill-opacity").Select(shade => (double)shade),
            await visit.Page.Locator(".star-fill")
                .EvaluateAllAsync<double[]>("fills => fills.map(fill => Number(fill.getAttribute('fill-opacity')))"));
    }
}
