namespace Ogive.EndToEnd.Tests.Ratings;

/// <summary>A shop's export, through the tool.</summary>
public sealed class ReviewImportTests(RunningServer running) : IClassFixture<RunningServer>
{
    private const string Export = """
        product_handle,state,rating,title,author,email,body,posted
        lamp,published,5,Bright,Ann,ann@example.org,Lights the desk,2026-01-05 09:00:00 UTC
        lamp,published,2,Wobbly,Bo,bo@example.org,It tips over,2026-01-06 17:30:00 UTC
        lamp,spam,5,Offer,Bot,bot@example.org,Buy followers,2026-01-07 03:00:00 UTC
        ,published,4,Quick,Cy,cy@example.org,Came the next day,2026-01-08 12:00:00 UTC
        """;

    private readonly string pool = $"pool-{Guid.NewGuid():N}";

    [Fact]
    public async Task Spam_and_reviews_of_the_shop_count_only_on_request()
    {
        Assert.Equal((2, 0), await ImportAsync());
        Assert.Equal((1, 2), await ImportAsync("--keep-unpublished"));
        Assert.Equal((1, 2), await ImportAsync("--product", "shop"));
    }

    [Theory]
    [InlineData("--rater-column", "author")]
    [InlineData("--ignore-columns", "posted")]
    public async Task Ratings_that_a_pool_holds_by_other_columns_do_not_count_twice(string flag, string column)
    {
        await ImportAsync(flag, column);

        Assert.Equal((0, 2), await ImportAsync());
    }

    private async Task<(int Accepted, int Duplicates)> ImportAsync(params string[] flags)
    {
        var path = running.Folder.Write($"{pool}.csv", Export);
        var report = await Tool.JsonAsync(
            ["ratings", "import", path, "--pool", pool, "--no-refine", .. flags, .. running.Server.Flags]);
        return (report.GetProperty("accepted").GetInt32(), report.GetProperty("duplicates").GetInt32());
    }
}
