using System.CommandLine;
using System.Diagnostics;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Adaptive;

namespace Ogive.Cli.Adaptive;

internal static class SimulateCommand
{
    /// <summary>Recovery is also shown for this many equal bands of true ability, since a bank is seldom as good at its ends.</summary>
    private const int Bands = 5;

    public static Command Create()
    {
        var examinees = Flag.Count("--examinees", "How many to simulate.", byDefault: 1_000);
        var seed = Flag.Of<long>("--seed", "N", "The same seed gives the same results.");
        var abilities = new Option<string>("--abilities")
        {
            Description = "The normal distribution of true ability. With an SD of 0, everyone has the mean.",
            HelpName = "MEAN,SD",
            DefaultValueFactory = _ => "0,1",
        };
        var command = new Command("simulate", "Report how well a test measures simulated examinees.") { examinees, seed, abilities };
        var flags = new FileTestFlags(command);
        command.WithTables("recovery", "exposures");
        flags.Design.WithExposureCap().WithPretests();
        command.SetAction(async (parsed, cancellation) =>
        {
            var drawn = FlagText.Normal("--abilities", parsed.GetRequiredValue(abilities));
            var simulation = new Simulation
            {
                Examinees = parsed.GetValue(examinees),
                Seed = parsed.GetValue(seed),
                Abilities = drawn,
            };
            var test = flags.Read(parsed);
            var clock = Stopwatch.StartNew();
            var report = await ProgressBar.RunAsync("Simulating", progress => Task.Run(() => simulation.Run(test, progress, cancellation)));
            var seconds = clock.Elapsed.TotalSeconds;
            var bands = drawn.Variance > 0 ? BandsOf(report) : [];
            Output.Result(parsed, Json(report, bands, seconds), () => Print(report, bands, seconds));
        });
        return command;
    }

    private static List<Band> BandsOf(SimulationReport report) =>
    [
        .. report.Outcomes
            .OrderBy(outcome => outcome.Ability)
            .Chunk((report.Outcomes.Count + Bands - 1) / Bands)
            .Select(band => new Band(band[0].Ability, band[^1].Ability, Recovery.Of(band))),
    ];

    private static object Json(SimulationReport report, List<Band> bands, double seconds) => new
    {
        report.Recovery.Bias,
        report.Recovery.Rmse,
        report.Recovery.Coverage,
        report.Recovery.MeanLength,
        report.MaxExposure,
        Seconds = seconds,
        report.Recovery.Examinees,
        MeanSe = report.Recovery.MeanStandardError,
        report.Overlap,
        report.ClassificationAccuracy,
        StopReasons = report.StopReasons.ToDictionary(entry => entry.Key.Spelled(), entry => entry.Value),
        Bands = bands.Select(band => new
        {
            band.Lowest,
            band.Highest,
            band.Recovery.Examinees,
            band.Recovery.Bias,
            band.Recovery.Rmse,
            MeanSe = band.Recovery.MeanStandardError,
            band.Recovery.Coverage,
            band.Recovery.MeanLength,
        }),
        report.Exposures,
    };

    private static void Print(SimulationReport report, List<Band> bands, double seconds)
    {
        var table = new TextTable("true ability", "examinees", "bias", "rmse", "mean se", "coverage", "mean length")
        {
            Name = "recovery",
            CsvRows =
            [
                ["band", "lowest", "highest", "examinees", "bias", "rmse", "mean_se", "coverage", "mean_length"],
                .. bands.Select((band, index) =>
                    (object?[])[index + 1, band.Lowest, band.Highest, .. Cells(band.Recovery)]),
                ["all", null, null, .. Cells(report.Recovery)],
            ],
        };
        foreach (var band in bands)
        {
            table.Add([new Figure($"{band.Lowest,5:0.00} to {band.Highest,5:0.00}", null), .. Cells(band.Recovery)]);
        }

        table.Add(["all", .. Cells(report.Recovery)]);
        table.Print();
        CsvOutput.Offer(
            "exposures", report.Exposures.Select(item => (object?[])[item.Key, item.Value]).Prepend(["item", "rate"]));
        Output.Line();
        Output.Line(
            $"Exposure    at most {report.MaxExposure:0.000}; overlap {report.Overlap:0.000}; "
            + $"{report.Exposures.Values.Count(rate => rate == 0):N0} of {report.Exposures.Count:N0} items never given");
        Output.Line($"Ended by    {string.Join(", ", report.StopReasons.Select(entry => $"{entry.Key.Spelled()} {entry.Value:N0}"))}");
        if (report.ClassificationAccuracy is { } accuracy)
        {
            Output.Line($"Classified  {accuracy:0.000} on the right side of the cut");
        }

        Output.Line($"Seconds     {seconds:0.00}");
    }

    private static object?[] Cells(Recovery found) =>
        [found.Examinees, found.Bias, found.Rmse, found.MeanStandardError, found.Coverage, found.MeanLength];

    private sealed record Band(double Lowest, double Highest, Recovery Recovery);
}
