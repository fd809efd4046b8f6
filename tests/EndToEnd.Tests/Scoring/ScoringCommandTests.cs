using System.Text.Json;

namespace Ogive.EndToEnd.Tests.Scoring;

public sealed class ScoringCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Scores_and_groups_are_mirts_and_the_scores_alone_nearly_give_the_groups()
    {
        var (fit, expected) = (Read("irt/bfi_n.graded.json"), Read("irt/bfi_n.groups.json").GetProperty("groups"));
        var rows = fit.GetProperty("items").EnumerateArray().Select(
            item => $"{item.GetProperty("id")},{item.GetProperty("a")},{string.Join(',', item.GetProperty("d").EnumerateArray())}");
        var bank = folder.Write("bank.csv", string.Join('\n', rows.Prepend("id,a1,d1,d2,d3,d4,d5")));
        var (data, groups) = (ReferenceData.PathOf("irt/bfi_n.csv"), ReferenceData.PathOf("irt/bfi_n.groups.csv"));

        var scored = await Tool.JsonAsync("score", data, "--bank", bank, "--out", folder.PathOf("scores.csv"));
        var direct = await Tool.JsonAsync(
            "population", data, "--bank", bank, "--groups", groups, "--plausible-values", "2", "--out", folder.PathOf("pv.csv"));
        var fromScores = await Tool.JsonAsync("population", folder.PathOf("scores.csv"), "--groups", groups);

        Assert.All(fit.GetProperty("scores").EnumerateArray().Zip(scored.GetProperty("scores").EnumerateArray()), pair =>
        {
            Assert.Equal(pair.First.GetProperty("person").GetString(), pair.Second.GetProperty("person").GetString());
            Assert.Equal(Number(pair.First, "eap"), Number(pair.Second, "theta"), 1e-4);
            Assert.Equal(Number(pair.First, "eap_se"), Number(pair.Second, "se"), 1e-4);
        });
        Assert.All(expected.EnumerateArray()
            .Zip(direct.GetProperty("groups").EnumerateArray(), fromScores.GetProperty("groups").EnumerateArray()), group =>
            {
                Assert.Equal(group.First.GetProperty("group").GetString(), group.Second.GetProperty("group").GetString());
                foreach (var (theirs, ours) in ((string, string)[])[("persons", "persons"), ("mean", "mean"), ("mean_se", "meanSe"),
                    ("variance", "variance"), ("variance_se", "varianceSe")])
                {
                    Assert.Equal(Number(group.First, theirs), Number(group.Second, ours), 1e-4);
                    Assert.Equal(Number(group.First, theirs), Number(group.Third, ours), 0.005);
                }
            });
        Assert.Equal(2801, File.ReadLines(folder.PathOf("pv.csv")).Count());
    }

    [Fact]
    public async Task Awkward_persons_get_finite_scores_and_flags_and_bad_input_exits_with_2()
    {
        var bank = folder.Write("bank.csv", "id,a,b\nq1,1,0\nq2,1,0\n");
        var data = folder.Write("data.csv", "person,q1,q2\n007,1,1\n7,1,0\nnone,,\n");

        var scores = (await Tool.JsonAsync("score", data, "--bank", bank, "--estimator", "ml")).GetProperty("scores").EnumerateArray();
        var refused = await Tool.RunAsync("score", folder.Write("coded.csv", "person,q1,q2\nann,1,2\n"), "--bank", bank);

        Assert.Equal(
            [("007", 10, """["at-bound"]"""), ("7", 0, "[]"), ("none", 0, """["no-answers"]""")],
            scores.Select(score =>
                (score.GetProperty("person").GetString(), Math.Round(Number(score, "theta"), 6), score.GetProperty("flags").GetRawText())));
        Assert.Equal(Math.Sqrt(2), Number(scores.ElementAt(1), "se"), 1e-9);
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("line 2", refused.Error);
    }

    [Theory]
    [InlineData("score", "data.csv")]
    [InlineData("score", "bank.csv")]
    [InlineData("population --plausible-values 1", "data.csv")]
    public async Task The_output_never_replaces_an_input(string command, string victim)
    {
        var bank = folder.Write("bank.csv", "id,a,b\nq1,1,0\nq2,1,0\n");
        var data = folder.Write("data.csv", "person,q1,q2\nann,1,1\nbob,1,0\n");
        var before = File.ReadAllText(folder.PathOf(victim));

        var refused = await Tool.RunAsync([.. command.Split(' '), data, "--bank", bank, "--out", folder.PathOf($"./{victim}")]);

        Assert.Equal((2, before), (refused.ExitCode, File.ReadAllText(folder.PathOf(victim))));
        Assert.Contains("would be lost", refused.Error);
    }

    private static JsonElement Read(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ReferenceData.PathOf(path)));

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
