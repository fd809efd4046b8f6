using System.Diagnostics;
using System.Text.Json.Nodes;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>One <c>ogive calibrate</c> in a new process, whose compiling counts.</summary>
/// <param name="Estimation">As the tool reports it.</param>
/// <param name="Seconds">The whole process, with the reading of the file.</param>
/// <param name="PeakMegabytes">Its peak resident memory.</param>
internal sealed record ToolRun(Timing Estimation, double Seconds, double PeakMegabytes)
{
    /// <summary>The tool that was last built in this checkout, if any.</summary>
    public static string? Executable => Directory.Exists("src/Cli/bin")
        ? Directory.EnumerateFiles("src/Cli/bin", OperatingSystem.IsWindows() ? "ogive.exe" : "ogive", SearchOption.AllDirectories)
            .MaxBy(path => File.GetLastWriteTimeUtc(Path.ChangeExtension(path, ".dll")))
        : null;

    public static async Task<ToolRun> OfAsync(Workload workload, string file, bool withErrors)
    {
        string[] arguments =
        [
            "calibrate", file, "--model", workload.Options.Model.Name(), "--json",
            .. workload.Options.Dimensions.SelectMany(items => new[] { "--dimension", string.Join(',', items) }),
            .. withErrors ? Array.Empty<string>() : ["--no-errors"],
        ];
        var executable = Executable ?? throw new FileNotFoundException("Build src/Cli, and run this from the root of the checkout.");
        var start = Stopwatch.GetTimestamp();
        using var tool =
            Process.Start(new ProcessStartInfo(executable, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var warnings = tool.StandardError.ReadToEndAsync();
        var output = tool.StandardOutput.ReadToEndAsync();
        var peak = await PeakAsync(tool);
        var json = tool.ExitCode == 0 ? JsonNode.Parse(await output)! : throw new InvalidOperationException(await warnings);
        return new ToolRun(
            new Timing((double)json["seconds"]!, (double)json["cpuSeconds"]!, (int)json["iterations"]!, (double)json["logLikelihood"]!),
            Stopwatch.GetElapsedTime(start).TotalSeconds,
            peak / 1e6);
    }

    /// <summary>The system keeps the high-water mark only while the process lives.</summary>
    private static async Task<long> PeakAsync(Process process)
    {
        long peak = 0;
        while (!process.HasExited)
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                break;
            }

            await Task.Delay(50);
        }

        return peak;
    }
}
