using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ogive.EndToEnd.Tests.Input;

/// <summary>
/// Each container as the first file that a fresh process reads, where nothing that an earlier file set up can help.
/// PUBLISHED_TOOL names a published executable to run in place of the built one.
/// </summary>
public sealed class ContainerCaseTests : IDisposable
{
    private static readonly string Executable = Environment.GetEnvironmentVariable("PUBLISHED_TOOL") ?? Tool.Executable;

    private readonly TemporaryFolder saved = new();

    public void Dispose() => saved.Dispose();

    [Theory]
    [InlineData("workbook", "input.xlsx")]
    [InlineData("parquet", "input.parquet")]
    [InlineData("spss", "input.sav")]
    [InlineData("winsteps-control", "input.txt")]
    [InlineData("items-in-rows", "input.csv", "--layout", "items-in-rows")]
    public async Task A_container_is_calibrated_like_its_clean_table(
        string folder, string input, params string[] flags) =>
        Assert.Equal(await FitAsync(Case(folder, "clean.csv")), await FitAsync([Case(folder, input), .. flags]));

    [Theory]
    [InlineData("fixed-width")]
    [InlineData("fixed-width-bilog")]
    public async Task Strings_of_digits_are_calibrated_with_the_flag_that_their_refusal_names(string folder)
    {
        var refused = await RunAsync("calibrate", Case(folder, "input.dat"), "--model", "rasch");
        var flag = Regex.Match(refused.Error, @"--fixed-width \S+").Value.Split(' ');

        Assert.Equal(2, refused.ExitCode);
        Assert.Equal(await FitAsync(Case(folder, "clean.csv")), await FitAsync([Case(folder, "input.dat"), .. flag]));
    }

    [Fact]
    public async Task Wrapped_json_holds_the_same_events_as_its_clean_table()
    {
        string[] pool = ["--pool", "shop", "--data", saved.Path, "--no-refine"];

        var first = await JsonAsync(["ratings", "import", Case("json-wrapped", "input.json"), .. pool]);
        var second = await JsonAsync(["ratings", "import", Case("json-wrapped", "clean.csv"), .. pool]);

        Assert.Equal(60, first.GetProperty("accepted").GetInt32());
        Assert.Equal(60, second.GetProperty("duplicates").GetInt32());
    }

    [Fact]
    public async Task A_stata_file_is_refused_with_a_way_to_save_it()
    {
        var refused = await RunAsync("calibrate", Case("stata", "input.dta"), "--model", "rasch");

        Assert.Equal(2, refused.ExitCode);
        Assert.Matches("input.dta: this is a Stata file.*export delimited", refused.Error);
    }

    [Fact]
    public async Task Scores_that_were_written_as_parquet_are_read_like_those_written_as_csv()
    {
        async Task<string> PopulationAsync(string scores)
        {
            var (responses, bank) = (Repository.PathOf("samples/responses.csv"), Repository.PathOf("samples/bank.csv"));
            await JsonAsync("score", responses, "--bank", bank, "--out", saved.PathOf(scores));
            return (await JsonAsync("population", saved.PathOf(scores))).GetRawText();
        }

        Assert.Equal(await PopulationAsync("scores.csv"), await PopulationAsync("scores.parquet"));
        Assert.Equal("PAR1"u8, File.ReadAllBytes(saved.PathOf("scores.parquet")).AsSpan(0, 4));
    }

    private static string Case(string folder, string name) => ReferenceData.PathOf($"../cases/files/{folder}/{name}");

    private static Task<ToolResult> RunAsync(params string[] arguments) =>
        Tool.RunAsync(Tool.StartInfo(Executable, arguments));

    private static async Task<JsonElement> JsonAsync(params string[] arguments)
    {
        var result = await RunAsync([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonSerializer.Deserialize<JsonElement>(result.Output);
    }

    private static async Task<double> FitAsync(params string[] input)
    {
        var fit = await JsonAsync(["calibrate", .. input, "--model", "rasch"]);
        return Math.Round(fit.GetProperty("logLikelihood").GetDouble(), 6);
    }
}
