using System.CommandLine;
using System.Diagnostics;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Responses;
using Ogive.Files;
using Ogive.Files.Responses;

namespace Ogive.Cli.Calibration;

/// <summary><c>ogive calibrate</c>.</summary>
internal sealed class CalibrateCommand : Command
{
    private readonly Argument<string> path = new("FILE") { Description = "The responses, wide or long." };
    private readonly Option<string> output = Flag.Of<string>(
        "--out",
        "BANK.json",
        "Write the bank to this file: JSON, or CSV without errors and fit if its name ends in .csv.");

    private readonly CalibrationFlags flags;
    private readonly InputFlags input;

    public CalibrateCommand()
        : base("calibrate", "Estimate items from responses.")
    {
        Arguments.Add(path);
        flags = new CalibrationFlags(this);
        Options.Add(output);
        input = new InputFlags(this, InputKind.Responses | InputKind.Bank);
        SetAction(RunAsync);
    }

    private static Task<CalibrationView> EstimateAsync(ResponseData data, CalibrationOptions options, CancellationToken cancellation) =>
        ProgressBar.RunAsync("Calibrating", showDone =>
        {
            var (start, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            var fit = Calibrator.Calibrate(data, options, new BarProgress(showDone), cancellation);
            return Task.FromResult(new CalibrationView(fit, Stopwatch.GetElapsedTime(start), Environment.CpuUsage.TotalTime - cpu));
        });

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = flags.ReadSettings(parsed);

        // The result's JSON is the bank, so under --json a - asks for nothing more.
        var savedAs = parsed.WantsJson() && parsed.GetValue(output) == OutputFile.StandardOutput
            ? null
            : BankOutput.PathOf(parsed, output, parsed.GetValue(path), input.AnswerKeyPath(parsed));
        ResponseFile read;
        using (new WarmUp(settings, flags.CountDimensions(parsed)))
        {
            settings = flags.WithBanks(settings, parsed, bank => input.ReadBank(parsed, bank));
            using var file = input.Open(parsed, parsed.GetRequiredValue(path));

            // The reader takes no token, and a large file must not make Ctrl+C wait.
            read = await Task.Run(() => ResponseFile.ReadBeside(file, settings.Anchors), cancellation)
                .WaitAsync(cancellation);
        }

        var view = await EstimateAsync(read.Data, flags.WithItems(settings, parsed, read.Data), cancellation);
        view = view with { Fit = view.Fit with { Bank = read.WithCodings(view.Fit.Bank) } };
        view.Warn();
        if (savedAs is not null)
        {
            BankOutput.Save(savedAs, view.Fit.Bank, view.ToJson());
        }

        if (savedAs != OutputFile.StandardOutput)
        {
            Output.Result(parsed, view.ToJson(), view.Print);
        }
    }

    private sealed class BarProgress(Action<double> showDone) : IProgress<CalibrationProgress>
    {
        public void Report(CalibrationProgress value) => showDone(value.Fraction);
    }
}
