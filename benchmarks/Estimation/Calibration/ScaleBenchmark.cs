using Ogive.Estimation.Items;
using Ogive.Estimation.Tests.Calibration;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>The tool on real files, with and without standard errors. The files take 500 MB of the temporary folder.</summary>
internal static class ScaleBenchmark
{
    public static async Task RunAsync()
    {
        var file = Path.Combine(Path.GetTempPath(), $"ogive-calibration-{Guid.NewGuid():N}.csv");
        try
        {
            var small = await MeasureAsync(Workload.TwoParameter(100_000), file, null);
            await MeasureAsync(Workload.TwoParameter(1_000_000), file, small);
            await MeasureAsync(
                new("2PL, 1,000,000 x 30 of 5,000", Simulation.Bank(ItemModel.TwoParameter, 5_000), 1_000_000, 30), file, null);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static async Task<ToolRun[]> MeasureAsync(Workload workload, string file, ToolRun[]? baseline)
    {
        workload.Write(file);
        ToolRun[] runs =
            [await ToolRun.OfAsync(workload, file, withErrors: false), await ToolRun.OfAsync(workload, file, withErrors: true)];
        foreach (var (index, run) in runs.Index())
        {
            Console.WriteLine(
                $"{workload.Name,-30}{(index == 0 ? "no errors" : "errors"),-10}{run.Estimation.Iterations,4} cycles"
                + $"{run.Estimation.Seconds,8:0.000} s estimating{run.Seconds,7:0.0} s in all{run.PeakMegabytes,6:0} MB"
                + (baseline is null ? "" : $"{run.Estimation.Seconds / baseline[index].Estimation.Seconds,6:0.0}x the estimating time"));
        }

        return runs;
    }
}
