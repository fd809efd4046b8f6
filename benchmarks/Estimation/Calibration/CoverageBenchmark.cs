using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Tests.Calibration;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>Repeated samples from known banks. Honest errors give a coverage near 95% and a root mean square miss near 1.</summary>
internal static class CoverageBenchmark
{
    public static Task RunAsync()
    {
        Study(new("2PL, 1,000 x 20", Simulation.Bank(ItemModel.TwoParameter, 20), 1_000), samples: 200);
        Study(new("3PL, 3,000 x 30", Simulation.Bank(ItemModel.ThreeParameter, 30), 3_000), samples: 50);
        Study(new("Graded, 1,000 x 10 x 5", Simulation.Bank(ItemModel.Graded, 10, 5), 1_000), samples: 200);
        Study(new("GPCM, 1,000 x 10 x 4", Simulation.Bank(ItemModel.GeneralizedPartialCredit, 10, 4), 1_000), samples: 200);
        Study(new("2PL, 2,000 x 40, 5 traits", Simulation.Bank(ItemModel.TwoParameter, 40, dimensions: 5), 2_000), samples: 20);
        return Task.CompletedTask;
    }

    private static void Study(Workload workload, int samples)
    {
        var fits = Enumerable.Range(1, samples)
            .Select(seed => Calibrator.Calibrate(workload.Responses(seed), workload.Options with { Seed = seed }))
            .ToList();
        double[] misses = [.. fits.SelectMany(fit => Simulation.Misses(workload.Bank, fit.Bank))];
        Console.WriteLine(
            $"{workload.Name,-28}{fits.Count(fit => fit.Converged),4} of {samples} converged"
            + $"{misses.Average(miss => Math.Abs(miss) < Gaussian.Z95 ? 1.0 : 0),8:0.0%} of {misses.Length:N0} intervals hold the truth"
            + $", root mean square miss {Math.Sqrt(misses.Average(miss => miss * miss)):0.00} errors");
    }
}
