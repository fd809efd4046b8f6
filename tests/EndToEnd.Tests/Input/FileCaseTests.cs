namespace Ogive.EndToEnd.Tests.Input;

/// <summary>Files as people have them, each the first that a fresh process of the tool reads.</summary>
public sealed class FileCaseTests
{
    [Theory]
    [InlineData("canvas")]
    [InlineData("moodle-grades")]
    [InlineData("moodle-responses")]
    [InlineData("google-forms")]
    [InlineData("zipgrade")]
    [InlineData("qualtrics-empty-and-score")]
    [InlineData("qualtrics-labels")]
    [InlineData("redcap")]
    [InlineData("letters-with-key")]
    [InlineData("key-row-digits")]
    [InlineData("yes-no")]
    [InlineData("likert-labels")]
    [InlineData("long-response-and-score")]
    public async Task An_export_is_calibrated_like_its_clean_table(string folder) =>
        Assert.Equal(await FitAsync(Case(folder, "clean.csv")), await FitAsync(Case(folder, "input.csv")));

    [Theory]
    [InlineData("missing-code-minus-99", "--missing -99")]
    [InlineData("blank-is-wrong", "--blank wrong")]
    [InlineData("items-in-rows", "--layout items-in-rows")]
    public async Task A_doubtful_file_is_stopped_with_the_one_flag_that_makes_it_the_clean_table(
        string folder, string flag)
    {
        var stopped = await Tool.RunAsync("calibrate", Case(folder, "input.csv"));

        Assert.Equal(2, stopped.ExitCode);
        Assert.Contains($"give {flag}.", stopped.Error);
        Assert.Equal(
            await FitAsync(Case(folder, "clean.csv")),
            await FitAsync(Case(folder, "input.csv"), flag.Split(' ')));
    }

    [Theory]
    [InlineData("first-name-as-person")]
    [InlineData("same-name-merged")]
    public async Task Persons_of_one_name_stay_apart_in_a_bank(string folder)
    {
        using var data = new TemporaryFolder();

        var file = Case(folder, "input.csv");
        var import = await Tool.RunAsync("responses", "import", file, "--bank", "b", "--data", data.Path);
        var listed = await Tool.JsonAsync("responses", "abilities", "--bank", "b", "--data", data.Path);

        Assert.Contains("read 960 responses of 120 persons to 8 items", import.Error);
        Assert.Equal(120, listed.GetProperty("examinees").GetArrayLength());
    }

    [Fact]
    public async Task Half_marks_are_a_category_between_wrong_and_right()
    {
        var items = (await Tool.JsonAsync("calibrate", Case("half-points", "input.csv"))).GetProperty("items");

        Assert.Equal("graded", items[3].GetProperty("model").GetString());
        Assert.Equal([0, 1, 2], items[3].GetProperty("codes").EnumerateArray().Select(code => code.GetInt32()));
        Assert.Equal("2pl", items[0].GetProperty("model").GetString());
    }

    [Fact]
    public async Task Covariates_are_no_items_and_a_missing_code_is_no_category()
    {
        const string Folder = "covariate-and-missing-codes";

        var stopped = await Tool.RunAsync("calibrate", Case(Folder, "minus99.csv"));

        Assert.Equal(6, (await FitAsync(Case(Folder, "covariates.csv"))).Items);
        Assert.Equal(2, stopped.ExitCode);
        Assert.Contains("give --missing -99.", stopped.Error);
    }

    [Fact]
    public async Task Answers_from_one_are_not_scored_against_a_bank_from_zero()
    {
        const string Folder = "likert-coded-from-1";
        string[] Score(string file, params string[] flags) =>
            ["score", Case(Folder, file), "--bank", Case(Folder, "bank.csv"), .. flags];

        ToolResult[] stopped = [await Tool.RunAsync(Score("r.csv")), await Tool.RunAsync(Score("r5.csv"))];
        var scores = (await Tool.JsonAsync(Score("r.csv", "--categories", "1,2,3,4,5"))).GetProperty("scores");

        Assert.All(stopped, stop =>
        {
            Assert.Equal(2, stop.ExitCode);
            Assert.Contains("give --categories 1,2,3,4,5.", stop.Error, StringComparison.Ordinal);
            Assert.DoesNotContain("--missing", stop.Error, StringComparison.Ordinal);
        });
        var thetas = scores.EnumerateArray().Select(score => Math.Round(score.GetProperty("theta").GetDouble(), 3));
        Assert.Equal([-0.954, 0.116, 1.314], thetas);
    }

    [Fact]
    public async Task Real_options_under_their_key_are_the_published_marks()
    {
        var key = ReferenceData.PathOf("analysis/sat12-key.csv");

        var keyed = await FitAsync(ReferenceData.PathOf("analysis/sat12-raw.csv"), "--answer-key", key);

        Assert.Equal(await FitAsync(ReferenceData.PathOf("irt/sat12.csv")), keyed);
    }

    [Fact]
    public async Task An_item_named_count_is_calibrated_with_the_others() =>
        Assert.Equal((-749.154, 6, 200), await FitAsync(Case("item-named-count", "r.csv"), "--model", "rasch"));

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

    private static async Task<(double LogLikelihood, int Items, double Persons)> FitAsync(
        string path, params string[] flags)
    {
        var fit = await Tool.JsonAsync(["calibrate", path, "--no-errors", .. flags]);
        return (
            Math.Round(fit.GetProperty("logLikelihood").GetDouble(), 3),
            fit.GetProperty("items").GetArrayLength(),
            fit.GetProperty("persons").GetDouble());
    }
}
