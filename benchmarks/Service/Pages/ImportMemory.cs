using System.Diagnostics;
using Ogive.Estimation.Numerics;

namespace Ogive.Service.Benchmarks.Pages;

/// <summary>The whole embedded import, in one process: reading, sorting, gateway, silo and SQLite.</summary>
internal static class ImportMemory
{
    private const int Raters = 50_000;
    private const int Products = 10_000;
    private const int SittingLength = 20;

    public static async Task RunAsync()
    {
        double? baseline = null;
        foreach (var rows in (int[])[1_000_000, 10_000_000])
        {
            using var folder = new TemporaryFolder();
            var path = WriteRatings(folder, rows);
            string[] flags = ["--pool", "big", "--data", folder.PathOf("data"), "--no-refine", "--json"];
            using var import = Process.Start(Tool.StartInfo(["ratings", "import", path, .. flags]))!;
            var (output, errors) = (import.StandardOutput.ReadToEndAsync(), import.StandardError.ReadToEndAsync());
            var (megabytes, cpu) = await WatchAsync(import);
            Console.WriteLine($"{rows,10:N0} rows   peak {megabytes,5:0} MB, ratio {megabytes / (baseline ??= megabytes):0.00}   {cpu.TotalSeconds:0} CPU s");
            Console.Write($"  {await output}{await errors}");
        }
    }

    /// <summary>Random ratings by the same raters of the same products, given in sittings that are in no order of time.</summary>
    public static string WriteRatings(TemporaryFolder folder, int rows)
    {
        var random = new SeededRandom(rows);
        IEnumerable<string> Sitting(int number)
        {
            var start = 1_600_000_000 + random.NextIndex(100_000_000);
            return Enumerable.Range(0, SittingLength).Select(given =>
                $"u{number % Raters},m{(int)(Products * Math.Pow(random.NextUniform(), 2))},{1 + random.NextIndex(5)},{start + (15 * given)}");
        }

        File.WriteAllLines(
            folder.PathOf("ratings.csv"),
            Enumerable.Range(0, rows / SittingLength).SelectMany(Sitting).Prepend("rater,product,rating,time"));
        return folder.PathOf("ratings.csv");
    }

    // The kernel keeps the peak, but only while the process lives.
    private static async Task<(double Megabytes, TimeSpan Cpu)> WatchAsync(Process process)
    {
        var (peak, cpu) = (0L, TimeSpan.Zero);
        try
        {
            for (; !process.HasExited; process.Refresh())
            {
                (peak, cpu) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime);
                await Task.Delay(200);
            }
        }
        catch (Exception) when (process.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            // It ended between the check and the reading.
        }

        return (peak / 1e6, cpu);
    }
}
