using Ogive.V1;

namespace Ogive.ConsoleTests;

public sealed class CataloguePageTests(Site site)
{
    private const string Markup = "<b>teas</b> & more";

    [Fact]
    public async Task The_ranking_keeps_to_a_category_and_shows_the_figure_that_it_is_ordered_by()
    {
        var pool = await NewPoolAsync();
        await using var visit = await site.SignInAsync();
        foreach (var product in new[] { "assam", "lucky" })
        {
            await visit.OpenAsync($"pools/{pool}/product?id={product}");
            await visit.Page.GetByLabel("Categories").FillAsync($"{Markup} | drinks");
            await visit.Button("Save categories").ClickAsync();
            await Expect(visit.Link(Markup)).ToBeVisibleAsync();
        }

        await visit.PhotographAsync("catalogue-product");
        await visit.Link(Markup).ClickAsync();
        await Expect(Names(visit)).ToHaveCountAsync(2);
        await Expect(visit.Page.GetByLabel("Category")).ToHaveValueAsync(Markup);
        await visit.Page.GetByLabel("Order by").SelectOptionAsync("Lower bound");

        var ranked = await site.Client.Products.ListTopProductsAsync(
            new() { Pool = pool, Category = Markup, Order = ProductOrder.LowerBound });
        await Expect(visit.Rows("Ranking").Locator("strong"))
            .ToHaveTextAsync(ranked.Products.Select(product => $"{product.StarsInterval.Lower:0.00}"));
        await visit.PhotographAsync("catalogue-ranking");

        await visit.Page.GetByLabel("Category").SelectOptionAsync("All");
        await Expect(Names(visit)).ToHaveCountAsync(4);
    }

    [Fact]
    public async Task An_admin_hides_merges_and_deletes()
    {
        var pool = await NewPoolAsync();
        await using var visit = await site.SignInAsync();
        visit.Page.Dialog += (_, question) => question.AcceptAsync();

        await visit.OpenAsync($"pools/{pool}/product?id=lucky");
        await visit.Button("Hide").ClickAsync();
        await Expect(visit.Button("Unhide")).ToBeVisibleAsync();
        await visit.OpenAsync($"pools/{pool}?query=lucky");
        await visit.Link("lucky").ClickAsync();
        await Expect(visit.Main.Locator(".badge")).ToContainTextAsync("hidden");

        await visit.OpenAsync($"pools/{pool}/raters?id=r0");
        await visit.Page.GetByLabel("Merge into").FillAsync("r1");
        await visit.Button("Merge").ClickAsync();
        await Expect(visit.Heading("Rater r1")).ToBeVisibleAsync();
        await visit.OpenAsync($"pools/{pool}/raters?id=r0");
        await Expect(visit.Main).ToContainTextAsync("r0 was merged into this account.");

        await visit.OpenAsync($"pools/{pool}/product?id=copy");
        await visit.Page.GetByLabel("Merge into").FillAsync("assam");
        await visit.Button("Merge").ClickAsync();
        await Expect(visit.Heading("assam")).ToBeVisibleAsync();
        await Expect(visit.Figure("Ratings")).ToHaveTextAsync("19");

        await visit.OpenAsync($"pools/{pool}/product?id=mug");
        await visit.Button("Delete").ClickAsync();
        await Expect(Names(visit)).ToHaveTextAsync(["assam"]);
    }

    [Fact]
    public async Task A_product_with_no_ratings_shows_no_stars_and_a_reader_is_offered_no_changes()
    {
        var pool = await NewPoolAsync();
        await site.Client.Products.SetProductTitlesAsync(new() { Pool = pool, Titles = { ["new"] = "Unrated" } });
        await using var visit = await site.SignInAsync(await site.NewKeyAsync("ROLE_READ"));

        await visit.OpenAsync($"pools/{pool}/product?id=new");
        await visit.PhotographAsync("catalogue-unrated");

        await Expect(visit.Figure("Stars")).ToHaveTextAsync("–");
        await Expect(visit.Main.Locator(".star-fill, .star-edge")).ToHaveCountAsync(0);
        await Expect(visit.Heading("Catalogue")).ToHaveCountAsync(0);
    }

    private static ILocator Names(Visit visit) => visit.Rows("Ranking").GetByRole(AriaRole.Link);

    private async Task<string> NewPoolAsync()
    {
        var pool = $"shop-{Guid.NewGuid():N}"[..12];
        (string Id, int Raters, int Rating)[] products =
            [("assam", 20, 4), ("lucky", 1, 5), ("copy", 3, 3), ("mug", 9, 2)];
        await site.Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = pool } });
        await site.Client.SubmitRatingsAsync(
            pool,
            from product in products
            from rater in Enumerable.Range(0, product.Raters)
            select new RatingEvent { Rater = $"r{rater}", Product = product.Id, Rating = product.Rating });
        return pool;
    }
}
