using Ogive.Estimation.Items;
using Ogive.Estimation.Tests.Calibration;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>Estimation alone, as the median of a few runs. The last column is the log-likelihood reached.</summary>
internal static class SpeedBenchmark
{
    private const int Runs = 3;

    public static async Task RunAsync(bool withMirt)
    {
        Workload[] workloads =
        [
            Workload.TwoParameter(100_000),
            new("Graded, 20,000 x 28 x 5", Simulation.Bank(ItemModel.Graded, 28, categories: 5), 20_000),
            new("MH-RM, 5,000 x 30, 3 traits", Simulation.Bank(ItemModel.TwoParameter, 30, dimensions: 3), 5_000),
        ];
        var folder = Directory.CreateTempSubdirectory("ogive-calibration-");
        try
        {
            foreach (var workload in workloads)
            {
                await CompareAsync(workload, Path.Combine(folder.FullName, "responses.csv"), withMirt);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(Workload workload, string file, bool withMirt)
    {
        Console.WriteLine(workload.Name);
        workload.Write(file);
        var mirt = withMirt ? await Mirt.TimeAsync(workload, file) : null;
        mirt?.Print("mirt");
        foreach (var withErrors in ToolRun.Executable is null ? [] : (bool[])[false, true])
        {
            List<Timing> runs = [];
            while (runs.Count < Runs)
            {
                runs.Add((await ToolRun.OfAsync(workload, file, withErrors)).Estimation);
            }

            Timing.Median(runs).Print(withErrors ? "ogive calibrate" : "ogive calibrate --no-errors", mirt);
        }

        var (data, bare) = (workload.Responses(), workload.Options with { StandardErrors = false });
        Timing.Median(Enumerable.Range(0, Runs).Select(_ => Timing.Of(data, bare))).Print("library", mirt);
        Timing.Of(data, bare with { MaxThreads = 1 }).Print("library, one thread", mirt);
        Timing.Of(data, workload.Options).Print("library, with errors", mirt);
    }
}
