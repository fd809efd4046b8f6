using System.Diagnostics;
using System.Text.Json;
using Ogive.Estimation.Ratings;

namespace Ogive.EndToEnd.Tests.Ratings;

public sealed class RatingCommandTests(RunningServer running) : IClassFixture<RunningServer>
{
    private readonly string pool = $"pool-{Guid.NewGuid():N}";

    [Fact]
    public async Task Retracting_forgetting_refining_and_predicting_follow_the_library()
    {
        var expected = new RatingPool(new PoolSettings { Scale = RatingScale.Parse("0.5..5:0.5"), Drift = DriftClock.Off });
        (string Rater, string Product, double Rating)[] rows =
            [("007", "a", 4.5), ("7", "a", 1), ("@x", "a", 5), ("007", "b", 2), ("7", "b", 0.5), ("@x", "c", 3)];
        Array.ForEach(rows, row => expected.Rate(row.Rater, row.Product, row.Rating));
        expected.Retract("7", "a");
        expected.Forget("@x");
        expected.Refine();

        var file = Write(rows.Select(row => $"{row.Rater},{row.Product},{row.Rating}"));
        await JsonAsync("ratings", "import", file, "--scale", "0.5..5:0.5", "--drift", "off", "--no-refine");
        var retracted = await RunAsync("ratings", "retract", Write("rater,product", "7,a", "7,never"), "--json");
        await JsonAsync("ratings", "forget", "--rater", "@x");
        var mistyped = await RunAsync("ratings", "forget", "--rater", "07");
        var job = await JsonAsync("ratings", "refine");
        var predictions = (await JsonAsync("ratings", "predict", Write("rater,product", "7,b", "new,a"))).GetProperty("predictions");

        Assert.Contains("line 3: Rater '7' has not rated 'never'", retracted.Error);
        Assert.True(mistyped.ExitCode == 0 && mistyped.Error.Contains("check the id", StringComparison.Ordinal), mistyped.Error);
        Assert.Equal("succeeded", job.GetProperty("state").GetString());
        Exports.AssertEqual(expected, await JsonAsync("ratings", "export"));
        Assert.Equal(
            [expected.Predict("7", "b"), expected.Predict("new", "a")],
            predictions.EnumerateArray().Select(each => each.GetProperty("probabilities").Deserialize<double[]>()));
    }

    [Fact]
    public async Task A_file_with_a_bad_row_creates_no_pool_and_the_message_names_line_cause_and_remedy()
    {
        var refused = await RunAsync("ratings", "import", Write("rater,product,rating", "a,p,4", "b,p,3.5"));
        var top = await RunAsync("ratings", "top");

        Assert.Equal((2, 2, ""), (refused.ExitCode, top.ExitCode, refused.Output));
        Assert.Matches(@"line 3: .*3\.5.*--scale", refused.Error.ReplaceLineEndings(" "));
        Assert.Contains($"There is no pool '{pool}'", top.Error);
    }

    [Fact]
    public async Task A_flag_that_contradicts_the_existing_pool_is_refused()
    {
        await JsonAsync("pools", "create", "--preset", "weng-coad");

        var refused = await RunAsync("ratings", "import", Write("a,p,4"), "--preset", "auto");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("already exists with --preset weng-coad", refused.Error);
    }

    [Fact]
    public async Task Parts_are_pinned_at_given_or_present_values_and_lifted_again()
    {
        var present = (await JsonAsync("pools", "create")).GetProperty("model").GetProperty("parts");

        await JsonAsync("pools", "update", "--pin", "all", "--pin", "cutpoints=-2,-1,0.5,2", "--tuning", "off");
        var changed = await JsonAsync("pools", "update", "--unpin", "leniency-prior");
        var tuned = await RunAsync("pools", "tune");

        var pins = changed.GetProperty("pins");
        Assert.True(changed.GetProperty("tuningPaused").GetBoolean());
        Assert.Equal([-2, -1, 0.5, 2], pins.GetProperty("cutpoints").Deserialize<double[]>());
        Assert.Equal($"{present.GetProperty("qualityPrior")}", $"{pins.GetProperty("qualityPrior")}");
        Assert.Equal(["leniencyPrior"], pins.EnumerateObject().Where(pin => pin.Value.ValueKind == JsonValueKind.Null).Select(pin => pin.Name));
        Assert.Matches(@"(?m)^cutpoints +-2.00 -1.00 0.50 2.00 +pinned", tuned.Output);
    }

    [Fact]
    public async Task An_export_leaves_out_a_product_without_ratings_and_one_file_cannot_take_both_tables()
    {
        var both = running.Folder.PathOf("both.csv");
        await JsonAsync("ratings", "import", Write("rater,product,rating", "a,gone,4", "a,kept,2"));
        await JsonAsync("ratings", "retract", Write("rater,product", "a,gone"));

        var csv = await RunAsync("ratings", "export", "--products", "-");
        var refused = await RunAsync("ratings", "export", "--products", both, "--raters", both);

        Assert.StartsWith("kept,,1,2,", Assert.Single(csv.Output.Trim().Split('\n').Skip(1)));
        Assert.Equal((2, false), (refused.ExitCode, File.Exists(both)));
    }

    [Fact]
    public async Task Ids_stay_text_in_the_terminal_and_in_exported_files()
    {
        await JsonAsync("ratings", "import", Write("rater,product,rating", "a,=1+1,4", "a,[red]\u001b[2J,2"));

        var table = await RunAsync("ratings", "top");
        var csv = await RunAsync("ratings", "export", "--products", "-");

        Assert.Contains(@"[red]\x1b[2J", table.Output);
        Assert.Contains("=1+1", csv.Output);
        Assert.DoesNotMatch("(?m)^\"?=", csv.Output);
    }

    [Fact]
    public async Task Nodes_own_grpc_client_submits_and_reads()
    {
        var example = Repository.PathOf("examples/node");
        Assert.SkipUnless(Directory.Exists($"{example}/node_modules"), "Needs Node, and `npm ci` in examples/node.");

        var output = await RunExampleAsync("node", $"{example}/ratings.js");

        Assert.Matches(@"^(EVENT_STATUS_ACCEPTED\s){6}lamp: \d\.\d\d stars from 3 ratings\ndesk: ", output);
    }

    [Fact]
    public async Task Curl_submits_and_reads()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/curl"), "Needs curl.");

        var output = await RunExampleAsync("sh", Repository.PathOf("examples/curl/ratings.sh"));

        var top = JsonSerializer.Deserialize<JsonElement>(output.Trim().Split('\n')[^1]).GetProperty("products");
        Assert.Equal(
            [("lamp", 4.5), ("desk", 2)],
            top.EnumerateArray().Select(each => (each.GetProperty("id").GetString(), each.GetProperty("meanRating").GetDouble())));
    }

    private async Task<string> RunExampleAsync(string program, string script)
    {
        var start = new ProcessStartInfo(program, [script]);
        start.Environment["OGIVE_SERVER"] = $"{running.Server.GrpcAddress}";
        start.Environment["OGIVE_HTTP"] = running.Server.HttpAddress.GetLeftPart(UriPartial.Authority);
        start.Environment["OGIVE_KEY"] = running.Server.Key;
        start.Environment["no_proxy"] = "127.0.0.1";
        var result = await Tool.RunAsync(start);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Output;
    }

    private string Write(params IEnumerable<string> lines) => running.Folder.Write($"{Guid.NewGuid():N}.csv", string.Join('\n', lines));

    private Task<ToolResult> RunAsync(params string[] arguments) => Tool.RunAsync([.. arguments, "--pool", pool, .. running.Server.Flags]);

    private Task<JsonElement> JsonAsync(params string[] arguments) => Tool.JsonAsync([.. arguments, "--pool", pool, .. running.Server.Flags]);
}
