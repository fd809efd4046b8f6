using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Ratings;

/// <summary>What an import counts and says, and when it ends with a refinement.</summary>
public sealed class ImportTests(RunningServer running) : IClassFixture<RunningServer>
{
    private readonly string pool = $"pool-{Guid.NewGuid():N}";

    [Theory]
    [InlineData("ratings/guests.csv", 30)]
    [InlineData("files/anonymous-raters/input.csv", 60)]
    [InlineData("files/blank-rater/input.csv", 60)]
    [InlineData("files/no-rater-column/input.csv", 60)]
    public async Task Every_anonymous_rating_counts_and_only_once(string name, int rows)
    {
        var path = ReferenceData.PathOf($"../cases/{name}");

        var first = await JsonAsync("ratings", "import", path);
        var export = await JsonAsync("ratings", "export");
        var second = await JsonAsync("ratings", "import", path);

        Assert.Equal((rows, 0), (Number(first, "accepted"), Number(first, "replaced")));
        Assert.Equal(rows, Number(second, "duplicates"));
        Assert.Equal(rows, export.GetProperty("products").EnumerateArray().Sum(product => Number(product, "count")));
        Assert.Equal(export.GetProperty("raters").GetArrayLength(), Number(first, "raters"));
        Assert.Equal($"{export}", $"{await JsonAsync("ratings", "export")}");
    }

    [Fact]
    public async Task An_import_reports_its_files_counts_and_warns_of_repeats_and_of_having_no_times()
    {
        var path = Write(["0,p,5", "0,p,4", "0,p,3", "0,p,2", "ann,q,2", "guest,q,1"]);

        var told = await Tool.RunAsync(["ratings", "import", path, "--pool", pool, .. running.Server.Flags]);
        var json = await JsonAsync("ratings", "import", path);

        Assert.Contains("3 raters, 2 products, 1 anonymous rating, 3 replaced", told.Output);
        Assert.Contains("most repeated rater is '0'", told.Error);
        Assert.Contains("dated by the day they arrive", told.Error);
        string[] fields = ["raters", "products", "anonymous", "replaced"];
        Assert.Equal([3, 2, 1, 3], fields.Select(name => Number(json, name)));
    }

    [Fact]
    public async Task Only_an_import_that_adds_a_fifth_of_the_pool_refines_it()
    {
        Assert.True(await RefinesAsync(0, 81));
        Assert.False(await RefinesAsync(0, 81));
        Assert.False(await RefinesAsync(81, 19));
        Assert.True(await RefinesAsync(100, 25));
        Assert.Equal(2, (await JsonAsync("jobs", "list")).GetProperty("jobs").GetArrayLength());
    }

    [Fact]
    public async Task The_rerun_of_an_import_that_was_cut_off_refines_but_duplicates_alone_do_not()
    {
        Assert.False(await RefinesAsync(0, 95, "--no-refine"));
        Assert.False(await RefinesAsync(0, 95));
        Assert.True(await RefinesAsync(0, 100));
        Assert.False(await RefinesAsync(0, 101));
    }

    [Fact]
    public async Task The_papers_presets_are_not_refined() =>
        Assert.False(await RefinesAsync(0, 100, "--preset", "weng-coad"));

    private static int Number(JsonElement json, string name) => json.GetProperty(name).GetInt32();

    private async Task<bool> RefinesAsync(int first, int count, params string[] flags)
    {
        var rows = Enumerable.Range(first, count)
            .Select(row => $"r{row / 5},p{row % 5},{1 + (row % 5 / 2) + (row % 3)}");
        return (await JsonAsync(["ratings", "import", Write(rows), .. flags])).GetProperty("refined").GetBoolean();
    }

    private string Write(IEnumerable<string> lines) =>
        running.Folder.Write($"{Guid.NewGuid():N}.csv", string.Join('\n', lines));

    private Task<JsonElement> JsonAsync(params string[] arguments) =>
        Tool.JsonAsync([.. arguments, "--pool", pool, .. running.Server.Flags]);
}
