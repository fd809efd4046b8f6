using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Calibration;

public sealed class CalibrateCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sat12.3pl", "--model 3pl")]
    [InlineData("science.pcm", "--model rsm --item-model 1-4=pcm")]
    [InlineData("bfi_en.graded2d", "--model graded --dimension E* --dimension N1..N5 --quadrature-points 41")]
    public async Task The_command_gives_mirts_calibration(string name, string flags)
    {
        var peer = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ReferenceData.PathOf($"irt/{name}.json")));

        var fit = await Tool.JsonAsync(["calibrate", ReferenceData.PathOf($"irt/{peer.GetProperty("data")}"), .. flags.Split(' ')]);

        Assert.True(fit.GetProperty("converged").GetBoolean());
        Assert.StartsWith(fit.GetProperty("model").GetString(), peer.GetProperty("model").GetString());
        Assert.InRange(fit.GetProperty("iterations").GetInt32(), 2, 100);
        Assert.True(fit.GetProperty("seconds").GetDouble() > 0);
        Assert.Equal(peer.GetProperty("log_likelihood").GetDouble(), fit.GetProperty("logLikelihood").GetDouble(), 1e-3);
        var variance = fit.GetProperty("latent").GetProperty("covariance")[0][0].GetDouble();
        Assert.Equal(Numbers(peer.GetProperty("latent"), "variance")[0].Value, variance, 2e-3);
        Assert.Equal(peer.GetProperty("items").GetArrayLength(), fit.GetProperty("items").GetArrayLength());
        foreach (var (theirs, ours) in peer.GetProperty("items").EnumerateArray().Zip(fit.GetProperty("items").EnumerateArray()))
        {
            Assert.Equal(theirs.GetProperty("id").GetString(), ours.GetProperty("id").GetString());
            Assert.Equal(theirs.TryGetProperty("g", out var g) ? g.GetDouble() : 0, ours.GetProperty("guessing").GetDouble(), 2e-3);
            Assert.Equal(Numbers(theirs, "a"), Numbers(ours, "slopes"), (a, b) => Math.Abs(a.Value - b.Value) < 2e-3);
            Assert.Equal(Numbers(theirs, "d"), Numbers(ours, "intercepts"), (a, b) => Math.Abs(a.Value - b.Value) < 2e-3);
            Assert.Equal(Numbers(theirs, "a_se"), Numbers(ours, "slopeErrors"), (a, b) => a == b || (b / a) is > 0.99 and < 1.01);
            Assert.Equal(Numbers(theirs, "d_se"), Numbers(ours, "interceptErrors"), (a, b) => (b / a) is > 0.99 and < 1.01);
        }
    }

    [Fact]
    public async Task A_saved_bank_keeps_its_code_map_and_anchors_a_later_calibration()
    {
        var (responses, bank) = (Patterns(), folder.PathOf("bank.json"));

        var first = await Tool.RunAsync("calibrate", responses, "--model", "2pl", "--out", bank, "--tolerance", "1e-8");
        var second =
            await Tool.JsonAsync("calibrate", responses, "--model", "2pl", "--anchors", bank, "--anchor-items", "a,b", "--no-errors");

        Assert.Equal(0, first.ExitCode);
        Assert.Matches(@"(?m)^item +a +se +d +se +b +infit +outfit +codes +flags\r?$", first.Output);
        Assert.Matches(@"(?m)^easy .* 1 2 +no-variation recoded\r?$", first.Output);
        Assert.Contains("Flagged no-variation: easy.", first.Error);
        var saved = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(bank)).GetProperty("items");
        var items = second.GetProperty("items");
        Assert.Equal([1, 2], Numbers(saved[0], "codes"));
        Assert.Equal(Numbers(saved[0], "slopes"), Numbers(items[0], "slopes"));
        Assert.Equal(Numbers(saved[2], "slopes")[0].Value, Numbers(items[2], "slopes")[0].Value, 2e-3);
        Assert.Equal([null], Numbers(items[2], "slopeErrors"));
        Assert.Equal(0, Numbers(second.GetProperty("latent"), "mean")[0].Value, 2e-3);
    }

    [Fact]
    public async Task MHRM_repeats_itself_for_a_seed_whatever_the_threads_and_says_when_it_is_cut_short()
    {
        string[] arguments =
            ["calibrate", Patterns(), "--model", "2pl", "--method", "mhrm", "--seed", "7", "--max-iterations", "20", "--no-errors"];

        var (one, many) = (await Tool.JsonAsync([.. arguments, "--threads", "1"]), await Tool.JsonAsync([.. arguments, "--threads", "3"]));

        Assert.Equal(one.GetProperty("items").GetRawText(), many.GetProperty("items").GetRawText());
        Assert.False(one.GetProperty("converged").GetBoolean());
        Assert.Equal("not-converged", one.GetProperty("warnings")[0].GetProperty("code").GetString());
    }

    [Theory]
    [InlineData("--model 5pl", "'5pl' is not a model")]
    [InlineData("--model 2pl --dimension a,b --dimension z", "--dimension: 'z' names no item")]
    [InlineData("--model 3pl --guessing-prior -1.5", "--guessing-prior: '-1.5' cannot be read")]
    [InlineData("--model 2pl --out no/such/folder/bank.json", "Name a file in a folder that exists")]
    public async Task A_slip_in_the_flags_is_named(string flags, string message)
    {
        var result = await Tool.RunAsync(["calibrate", Patterns(), "--json", .. flags.Split(' ')]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    private static double?[] Numbers(JsonElement owner, string field) =>
        owner.GetProperty(field) is { ValueKind: JsonValueKind.Array } list
            ? list.Deserialize<double?[]>()
            : [owner.GetProperty(field).Deserialize<double?>()];

    /// <summary>Made-up counts, coded 1 and 2, with an item that everyone got right.</summary>
    private string Patterns() => folder.Write("patterns.csv", """
        a,b,c,easy,count
        1,1,1,2,120
        1,1,2,2,40
        1,2,1,2,55
        1,2,2,2,45
        2,1,1,2,70
        2,1,2,2,60
        2,2,1,2,85
        2,2,2,2,190
        """);
}
