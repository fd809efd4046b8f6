using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Adaptive;

public sealed class CatCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string steps;

    public CatCommandTests() => steps = folder.Write("steps.csv", "id,a,b\neasy,1,-1\nmid,1,0\n\"hard, =1\",1,1\nhardest,1,3\n");

    [Theory]
    [InlineData(0, "ML", "ml", "max-info", "next_MFI")]
    [InlineData(9, "BM", "map", "b-match", "next_bOpt")]
    [InlineData(39, "WL", "wle", "max-info", "next_MFI")]
    public async Task Next_gives_the_answer_of_catR(int index, string method, string estimator, string selection, string next)
    {
        var vector = JsonElement.Parse(await File.ReadAllTextAsync(ReferenceData.PathOf("cat/vectors.json"))).GetProperty("vectors")[index];
        var answers = vector.GetProperty("items").EnumerateArray().Zip(
            vector.GetProperty("responses").EnumerateArray(), (item, x) => $"{item}={x}");
        var found = await Tool.JsonAsync(
            "cat", "next", "--bank", ReferenceData.PathOf("cat/tcals.csv"), "--answers", string.Join(',', answers),
            "--estimator", estimator, "--select", selection, "--range=-4..4");

        var expected = vector.GetProperty(method);
        Assert.Equal(expected.GetProperty("theta").GetDouble(), found.GetProperty("theta").GetDouble(), 2e-4);
        Assert.Equal(expected.GetProperty("se").GetDouble(), found.GetProperty("se").GetDouble(), 1e-3);
        Assert.Equal(expected.GetProperty(next).GetString(), found.GetProperty("nextItems")[0].GetString());
    }

    [Fact]
    public async Task Without_a_range_next_selects_by_MAP_while_ML_is_infinite()
    {
        var found = await Tool.JsonAsync("cat", "next", "--bank", steps, "--answers", "mid=1, easy=skip", "--estimator", "ml", "--count", "5");
        Assert.True(found.GetProperty("atBound").GetBoolean());
        Assert.Equal(["hard, =1", "hardest"], found.GetProperty("nextItems").Deserialize<string[]>());
    }

    [Fact]
    public async Task Simulate_reports_the_promised_fields()
    {
        var found = await Tool.JsonAsync(
            "cat", "simulate", "--bank", ReferenceData.PathOf("cat/bank150.csv"), "--select", "stratified", "--length", "30", "--strata", "5",
            "--estimator", "ml", "--examinees", "3000", "--seed", "1");

        Assert.Equal(0, found.GetProperty("bias").GetDouble(), 0.02);
        Assert.Equal(0.35, found.GetProperty("rmse").GetDouble(), 0.02);
        Assert.Equal(0.95, found.GetProperty("coverage").GetDouble(), 0.015);
        Assert.Equal((30, 1), (found.GetProperty("meanLength").GetDouble(), found.GetProperty("maxExposure").GetDouble()));
        Assert.True(found.GetProperty("seconds").GetDouble() > 0);
    }

    [Fact]
    public async Task Take_asks_again_after_a_slip_and_keeps_its_dialogue_off_standard_output()
    {
        var questions = folder.Write("questions.csv", "item,title\nmid,Is 91 prime?\n");
        var run = await Tool.RunAsync(
            Tool.StartInfo(["cat", "take", "--bank", steps, "--questions", questions, "--estimator", "ml", "--json"]), input: "7\nY\n0\ns\n");
        var result = JsonElement.Parse(run.Output);

        Assert.Contains("1. Is 91 prime?", run.Error);
        Assert.Contains("Item 'mid' has no response 7", run.Error);
        Assert.Equal(0.5, result.GetProperty("theta").GetDouble(), 1e-6);
        Assert.Equal(("ended-early", 3), (result.GetProperty("stopReason").GetString(), result.GetProperty("steps").GetArrayLength()));
    }

    [Theory]
    [InlineData("next --answers Mid=1", "Item 'Mid' is not in the bank")]
    [InlineData("next --answers mid", "as in t41=0")]
    [InlineData("next --range=4", "as in -4..4")]
    [InlineData("simulate --length 0", "--length cannot be 0")]
    public async Task Bad_input_is_refused_with_its_cause(string arguments, string cause)
    {
        var run = await Tool.RunAsync(["cat", .. arguments.Split(' '), "--bank", steps]);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    public void Dispose() => folder.Dispose();
}
