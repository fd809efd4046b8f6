namespace Ogive.EndToEnd.Tests.Input;

/// <summary>Files as people have them, each the first that a fresh process of the tool reads.</summary>
public sealed class FileCaseTests
{
    [Theory]
    [InlineData("workbook", "input.xlsx")]
    [InlineData("long-response-and-score", "input.csv")]
    public async Task An_export_is_calibrated_like_its_clean_table(string folder, string input)
    {
        var clean = await LogLikelihoodAsync(Case(folder, "clean.csv"));

        Assert.Equal(clean, await LogLikelihoodAsync(Case(folder, input)), tolerance: 1e-6);
    }

    [Fact]
    public async Task An_item_named_count_is_calibrated_with_the_others() =>
        Assert.Equal(-749.154, await LogLikelihoodAsync(Case("item-named-count", "r.csv")), tolerance: 0.001);

    [Fact]
    public async Task A_log_with_its_newest_row_first_is_scored_by_the_later_answers()
    {
        const string Folder = "later-answer-ignores-time";

        var scored = await Tool.JsonAsync("score", Case(Folder, "newest-first.csv"), "--bank", Case(Folder, "bank.csv"));

        Assert.Equal(0.820, scored.GetProperty("scores")[0].GetProperty("theta").GetDouble(), tolerance: 0.001);
    }

    [Fact]
    public async Task Our_own_wle_scores_are_refused_as_the_basis_of_a_population()
    {
        const string Folder = "wle-scores-as-eap";
        using var saved = new TemporaryFolder();
        var scores = saved.PathOf("scores.csv");
        await Tool.JsonAsync(
            "score", Case(Folder, "r.csv"), "--bank", Case(Folder, "bank.csv"), "--estimator", "wle", "--out", scores);

        var refused = await Tool.RunAsync("population", scores);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("these are WLE scores", refused.Error);
    }

    private static string Case(string folder, string name) => ReferenceData.PathOf($"../cases/files/{folder}/{name}");

    private static async Task<double> LogLikelihoodAsync(string path) =>
        (await Tool.JsonAsync("calibrate", path, "--model", "rasch")).GetProperty("logLikelihood").GetDouble();
}
