using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Ratings;

/// <summary>Inputs that once gave a site wrong stars without a word, run through the tool with no flags.</summary>
public sealed class RatingCaseTests(RunningServer running) : IClassFixture<RunningServer>
{
    private readonly string pool = NewName();

    [Fact]
    public async Task Ten_fresh_ones_raise_an_alert_and_leave_a_steady_products_stars()
    {
        await ImportAsync(pool, Case("shop.csv"));
        await JsonAsync(pool, "ratings", "refine");
        var before = await StarsAsync(pool);

        var import = await Tool.RunAsync(
            ["ratings", "import", Case("ten.csv"), "--pool", pool, .. running.Server.Flags]);

        var alert = Assert.Single((await JsonAsync(pool, "ratings", "alerts")).GetProperty("alerts").EnumerateArray());
        Assert.Equal(before["big"], (await StarsAsync(pool))["big"], 0.08);
        Assert.Contains("Open burst alerts: 1", import.Error);
        Assert.Equal(("1", "big", "10", "open"), (Text("id"), Text("product"), Text("count"), Text("state")));
        Assert.True(alert.GetProperty("from").GetDateTime() <= alert.GetProperty("to").GetDateTime());

        var shown = await JsonAsync(pool, "ratings", "alert", "--alert", "1");
        Assert.Equal(10, shown.GetProperty("ratings").GetArrayLength());
        foreach (var (verb, state) in new[] { ("dismiss", "dismissed"), ("uphold", "upheld"), ("reopen", "open") })
        {
            Assert.Equal(state, $"{(await JsonAsync(pool, "ratings", verb, "--alert", "1")).GetProperty("state")}");
        }

        string Text(string name) => $"{alert.GetProperty(name)}";
    }

    [Fact]
    public async Task Ratings_sent_again_with_a_new_time_change_nothing()
    {
        await ImportAsync(pool, Case("shop.csv"));
        var before = await StarsAsync(pool);

        await ImportAsync(pool, Case("resend.csv"));

        Assert.Equal(before, await StarsAsync(pool));
        await JsonAsync(pool, "ratings", "refine");
        Assert.Equal(before, await StarsAsync(pool));
    }

    [Fact]
    public async Task Older_rows_that_are_imported_last_give_the_same_stars()
    {
        var lines = await File.ReadAllLinesAsync(Case("shop.csv"));
        var byAge = lines[1..].ToLookup(line => string.CompareOrdinal(line.Split(',')[3], "1730000000") >= 0);
        var inOrder = NewName();
        await ImportAsync(inOrder, Case("shop.csv"));

        await ImportAsync(pool, Write([lines[0], .. byAge[true]]));
        await ImportAsync(pool, Write([lines[0], .. byAge[false]]));
        await JsonAsync(pool, "ratings", "refine");

        Assert.All(byAge, rows => Assert.InRange(rows.Count(), 100, lines.Length));
        Assert.Equal(await StarsAsync(inOrder), await StarsAsync(pool));
    }

    [Fact]
    public async Task A_refinement_under_a_pinned_prior_converges_despite_contrary_raters()
    {
        await JsonAsync(pool, "pools", "create");
        await JsonAsync(pool, "pools", "update", "--pin", "discrimination-prior=0.6,0.1");
        await ImportAsync(pool, Case("contrary.csv"));

        await JsonAsync(pool, "ratings", "refine");

        var parts = (await JsonAsync(pool, "pools", "show")).GetProperty("model").GetProperty("parts");
        var stars = (await StarsAsync(pool)).Values;
        Assert.All(
            parts.GetProperty("cutpoints").EnumerateArray(),
            cutpoint => Assert.InRange(cutpoint.GetDouble(), -4, 4));
        Assert.InRange(stars.Max() - stars.Min(), 1.5, 4);
    }

    [Fact]
    public async Task Ones_from_accounts_that_rate_against_everyone_do_not_lift_a_product()
    {
        var honest = NewName();
        var lines = await File.ReadAllLinesAsync(Case("contrary.csv"));
        await ImportAsync(honest, Write(lines.Where(line => line[0] != 'f')));

        await ImportAsync(pool, Case("contrary.csv"));

        Assert.InRange(await RankAsync(pool), await RankAsync(honest), 150);

        async Task<int> RankAsync(string name)
        {
            var top = (await JsonAsync(name, "ratings", "top", "--limit", "1000"))
                .GetProperty("products").EnumerateArray();
            var stars = top.Select(product => product.GetProperty("stars").GetDouble()).ToList();
            Assert.Equal(stars.OrderDescending(), stars);
            return top.Index().Single(place => $"{place.Item.GetProperty("id")}" == "p21").Index;
        }
    }

    [Fact]
    public async Task A_file_sorted_best_first_gives_the_stars_of_the_same_rows_shuffled()
    {
        var lines = await File.ReadAllLinesAsync(Case("sorted.csv"));
        new Random(1).Shuffle(lines.AsSpan(1));
        var shuffled = NewName();

        await ImportAsync(pool, Case("sorted.csv"));
        await ImportAsync(shuffled, Write(lines));

        Assert.Equal(await StarsAsync(shuffled), await StarsAsync(pool));
    }

    [Fact]
    public async Task Bounds_can_be_turned_off_and_a_later_import_must_agree()
    {
        var file = Write(["ann,tea,5", "bob,tea,4"]);
        await JsonAsync(pool, "ratings", "import", file, "--bounds", "off");

        var refused = await Tool.RunAsync(
            ["ratings", "import", file, "--bounds", "on", "--pool", pool, .. running.Server.Flags]);
        var before = await JsonAsync(pool, "pools", "show");
        var after = await JsonAsync(pool, "pools", "update", "--bounds", "on");

        Assert.Contains("already exists with --bounds off", refused.Error);
        Assert.Equal(
            [true, false], new[] { before, after }.Select(shown => shown.GetProperty("trustsRaters").GetBoolean()));
    }

    private static string NewName() => $"pool-{Guid.NewGuid():N}";

    private static string Case(string name) => ReferenceData.PathOf($"../cases/ratings/{name}");

    private string Write(IEnumerable<string> lines) =>
        running.Folder.Write($"{Guid.NewGuid():N}.csv", string.Join('\n', lines));

    private Task<JsonElement> ImportAsync(string name, string path) => JsonAsync(name, "ratings", "import", path);

    private async Task<Dictionary<string, double>> StarsAsync(string name) =>
        (await JsonAsync(name, "ratings", "export")).GetProperty("products").EnumerateArray()
        .ToDictionary(product => $"{product.GetProperty("id")}", product => product.GetProperty("stars").GetDouble());

    private Task<JsonElement> JsonAsync(string name, params string[] arguments) =>
        Tool.JsonAsync([.. arguments, "--pool", name, .. running.Server.Flags]);
}
