using System.Diagnostics;
using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Ratings;

public sealed class CatalogueCommandTests(RunningServer running) : IClassFixture<RunningServer>, IDisposable
{
    private readonly string name = $"pool-{Guid.NewGuid():N}";
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_table_is_exported_as_text_and_its_token_leads_to_the_later_changes()
    {
        var ratings = folder.Write("r.csv", "rater,product,rating\nann,a,5\nbob,a,4\nann,b,2\ncy,c,3\ncy,d,1\n");
        var (table, token) = (folder.PathOf("table.csv"), folder.PathOf("token"));
        await SucceedAsync("import", ratings, "--preset", "weng-coad");
        await SucceedAsync("categorize", folder.Write("c.csv", "product,category\na,=1+1\na,teas\nb,teas\n"));
        await SucceedAsync("table", "--out", table, "--token-file", token);
        Assert.Empty(await ChangesAsync(token));

        await SucceedAsync("hide", "--product", "b");
        await SucceedAsync("merge-products", "--product", "c", "--into", "a");
        var unconfirmed = await RunAsync("delete-product", "--product", "d");
        await SucceedAsync("delete-product", "--product", "d", "--yes");
        await SucceedAsync("import", ratings, "--preset", "weng-coad");

        Assert.EndsWith(",\"'=1+1|teas\"", File.ReadAllLines(table)[1]);
        Assert.Contains("--yes", unconfirmed.Error);
        Assert.Equal(["a", "b hidden", "c merged", "d deleted"], await ChangesAsync(token));
        Assert.Empty(await ChangesAsync(token));
        var top = JsonElement.Parse(await SucceedAsync("top", "--category", "teas", "--json")).GetProperty("products");
        Assert.Equal(3, Assert.Single(top.EnumerateArray()).GetProperty("count").GetInt32());
        Assert.Contains("case-sensitive", (await RunAsync("top", "--category", "Teas")).Error);
    }

    [Fact]
    public async Task A_product_with_no_ratings_shows_no_stars()
    {
        var titles = folder.Write("t.csv", "product,title\nnew,Unrated\n");
        await SucceedAsync("import", folder.Write("r.csv", "rater,product,rating\nann,a,5\n"), "--titles", titles);

        var row = (await SucceedAsync("show", "--product", "new")).Split('\n')[1];

        Assert.Matches(@"^Unrated \[new\] +0 +\S+ +\S+$", row);
        Assert.DoesNotContain("star", await SucceedAsync("show", "--product", "new", "--json"));
    }

    [Fact]
    public async Task What_would_pass_unseen_gets_a_warning()
    {
        await SucceedAsync("import", folder.Write("r.csv", "rater,product,rating\nann,007,5\n"), "--no-refine");
        await SucceedAsync("hide", "--product", "007");

        var categorized = await RunAsync("categorize", folder.Write("c.csv", "product,category\n7,teas\n007,teas\n"));

        Assert.Contains("no ratings of 1 product, such as '7'", categorized.Error);
        Assert.Contains("'007' is hidden", (await RunAsync("plot", "--product", "007")).Error);
        Assert.Contains("No listed product is in 'tea'", (await RunAsync("plot", "--category", "tea")).Error);
    }

    [Fact]
    public async Task A_ranking_leads_with_its_figure_and_says_when_that_is_out_of_order()
    {
        await SucceedAsync("import", Repository.PathOf("samples/ratings.csv"), "--preset", "weng-coad");

        Assert.Matches("^product +lower bound +stars", await SucceedAsync("top", "--by", "lower-bound"));
        Assert.Contains("ranks by quality", (await RunAsync("top", "--limit", "60")).Error);
        Assert.DoesNotContain("ranks by quality", (await RunAsync("top", "--limit", "1")).Error);
    }

    [Fact]
    public async Task A_follower_goes_on_after_its_server_restarts()
    {
        await using var server = await ServerProcess.StartAsync("serve", "--data", folder.PathOf("data"));
        string[] pool = ["--pool", "shop", .. server.Flags];
        var ratings = folder.Write("r.csv", "rater,product,rating\nann,tea,5\n");
        await Tool.JsonAsync(["ratings", "import", ratings, "--no-refine", .. pool]);
        using var follower = Process.Start(Tool.StartInfo(["ratings", "changes", "--follow", "--json", .. pool]));
        try
        {
            Assert.Contains("\"tea\"", await NextPageAsync());

            // On a busy machine, a restart may outlast the follower's patience.
            await SignalAsync("STOP");
            await server.KillAsync();
            await server.RestartAsync();
            await SignalAsync("CONT");
            await Tool.JsonAsync(["ratings", "hide", "--product", "tea", .. pool]);

            await Wait.UntilAsync(async () => (await NextPageAsync()).Contains("\"removal\":\"hidden\""));
        }
        finally
        {
            follower.Kill();
        }

        Task SignalAsync(string name) => Tool.RunAsync(Tool.StartInfo("sh", ["-c", $"kill -{name} {follower.Id}"]));

        Task<string> NextPageAsync() => follower.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience);
    }

    private async Task<IEnumerable<string>> ChangesAsync(string tokenFile) =>
        JsonElement.Parse(await SucceedAsync("changes", "--token-file", tokenFile, "--json"))
            .GetProperty("changes").EnumerateArray()
            .Select(change => $"{change.GetProperty("id")} {change.GetProperty("removal")}".Trim());

    private async Task<string> SucceedAsync(params string[] arguments)
    {
        var result = await RunAsync(arguments);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Output;
    }

    private Task<ToolResult> RunAsync(params string[] arguments) =>
        Tool.RunAsync(["ratings", .. arguments, "--pool", name, .. running.Server.Flags]);
}
