using System.Net;
using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Terminal;

public sealed class SuggestionTests(SampleServer samples) : IClassFixture<SampleServer>
{
    [Theory]
    [InlineData("ratings top --pool shpo", 2, "shop")]
    [InlineData("banks show --bank Maths", 2, "maths")]
    [InlineData("tests show --bank math --test placement", 2, "maths")]
    [InlineData("sessions list --bank maths --test placment", 2, "placement")]
    [InlineData("sessions show --bank maths --test placement --session mondya", 2, "monday")]
    [InlineData("ratings show --pool shop --product desklamp", 2, "desk-lamp")]
    [InlineData("ratings merge-raters --pool shop --rater alice --into robret", 2, "robert")]
    [InlineData("responses score --bank maths --examinee margret", 2, "margaret")]
    [InlineData("cat next --bank bank.csv --answers Q07=1", 2, "q07")]
    [InlineData("cat next --bank bank.csv --shares algerba=1", 2, "algebra")]
    [InlineData("tests create --bank maths --test other --shares algerba=1", 2, "algebra")]
    [InlineData("calibrate responses.csv --model 2pl --dimension q01..q2", 2, "q02")]
    [InlineData("ratings import ratings.csv --pool shoop", 0, "shop")]
    [InlineData("jobs list --bank mahts", 0, "maths")]
    [InlineData("ratings top --pool shop --category lihgting", 0, "lighting")]
    [InlineData("ratings alerts --pool shop --product bookcas", 0, "bookcase")]
    [InlineData("ratings forget --pool shop --rater Alice", 0, "alice")]
    [InlineData("responses export --bank maths --examinee Margaret", 0, "margaret")]
    [InlineData("sessions list --bank maths --test placement --examinee Margaret", 0, "margaret")]
    public async Task A_mistyped_name_gets_the_real_one(string line, int exitCode, string meant)
    {
        var result = await samples.RunAsync(line);

        Assert.Contains($". Did you mean '{meant}'?\n", result.Error);
        Assert.Equal(exitCode, result.ExitCode);
    }

    [Theory]
    [InlineData("ratings top --pool films")]
    [InlineData("ratings show --pool shop --product wardrobe")]
    public async Task A_name_like_no_other_gets_no_suggestion(string line)
    {
        var result = await samples.RunAsync(line);

        Assert.Equal(2, result.ExitCode);
        Assert.DoesNotContain("Did you mean", result.Error);
    }

    [Fact]
    public async Task The_API_suggests_a_tenants_own_names_and_never_those_of_another()
    {
        var other = await Tool.JsonAsync("tenant", "create", "other", "--data", samples.Folder.PathOf("data"));

        Assert.EndsWith("Did you mean 'shop'?", await RefusalAsync(samples.Server.Key));
        Assert.DoesNotContain("shop", await RefusalAsync(other.GetProperty("key").GetString()));
    }

    [Fact]
    public async Task An_id_at_the_end_of_a_long_list_is_found_by_its_respellings()
    {
        var rows = Enumerable.Range(0, 5_100).Select(number => $"a{number},lamp,{1 + (number % 5)}\n");
        samples.Folder.Write("long.csv", $"rater,product,rating\n{string.Concat(rows)}zachary,lamp,3\n");
        await samples.RunAsync("ratings import long.csv --pool long");

        var result = await samples.RunAsync("ratings exclude --pool long --rater zahcary");

        Assert.Contains("Did you mean 'zachary'?", result.Error);
    }

    [Fact]
    public async Task The_first_refused_retraction_gets_a_suggestion()
    {
        samples.Folder.Write("retract.csv", "rater,product\nalice,bookcsae\n");

        var result = await samples.RunAsync("ratings retract retract.csv --pool shop");

        Assert.Contains("retract.csv, line 2: Did you mean 'bookcase'?", result.Error);
    }

    [Fact]
    public async Task Predict_counts_the_ids_that_got_the_prior()
    {
        samples.Folder.Write("pairs.csv", "rater,product\nalice,bookcase\nAlice,bookcase\nAlice,sofa\nzoe,bookcase\n");

        var result = await samples.RunAsync("ratings predict pairs.csv --pool shop --json");

        var json = JsonSerializer.Deserialize<JsonElement>(result.Output);
        Assert.Equal(2, json.GetProperty("unknownRaters").GetInt32());
        Assert.Equal(1, json.GetProperty("unknownProducts").GetInt32());
        Assert.Equal(
            [(false, false), (true, false), (true, true), (true, false)],
            json.GetProperty("predictions").EnumerateArray().Select(each =>
                (each.GetProperty("unknownRater").GetBoolean(), each.GetProperty("unknownProduct").GetBoolean())));
        Assert.Contains(
            "does not know 2 of 3 raters, so the prior stands in on 3 of 4 rows. "
            + "The first is 'Alice'. Did you mean 'alice'?",
            result.Error);
        Assert.Contains("does not know 1 of 2 products", result.Error);
    }

    private async Task<string> RefusalAsync(string key)
    {
        using var http = new HttpClient { BaseAddress = samples.Server.HttpAddress };
        http.DefaultRequestHeaders.Add("x-api-key", key);
        using var answer = await http.GetAsync("v1/pools/shpo", TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.NotFound, answer.StatusCode);
        var body = await answer.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        return JsonSerializer.Deserialize<JsonElement>(body).GetProperty("message").GetString();
    }
}
