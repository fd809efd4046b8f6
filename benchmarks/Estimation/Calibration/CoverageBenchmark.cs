using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Tests.Calibration;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>Repeated samples from known banks. Honest errors give a coverage near 95% and a root mean square miss near 1.</summary>
internal static class CoverageBenchmark
{
    public static Task RunAsync()
    {
        Study(new("2PL, 1,000 x 20", Simulation.Bank(ItemModel.TwoParameter, 20), 1_000), samples: 200);
        Study(new("3PL, 3,000 x 30, g = 0.18", Simulation.Bank(ItemModel.ThreeParameter, 30), 3_000), samples: 50);
        Study(new("3PL, 3,000 x 30, g drawn", Simulation.Bank(ItemModel.ThreeParameter, 30), 3_000), samples: 50, WithDrawnGuessing);
        Study(new("Graded, 1,000 x 10 x 5", Simulation.Bank(ItemModel.Graded, 10, 5), 1_000), samples: 200);
        Study(new("GPCM, 1,000 x 10 x 4", Simulation.Bank(ItemModel.GeneralizedPartialCredit, 10, 4), 1_000), samples: 200);
        Study(new("2PL, 2,000 x 40, 5 traits", Simulation.Bank(ItemModel.TwoParameter, 40, dimensions: 5), 2_000), samples: 20);
        return Task.CompletedTask;
    }

    /// <summary>The same items with guessing drawn from its default prior, which is what intervals under that prior promise to cover.</summary>
    private static ItemBank WithDrawnGuessing(ItemBank bank, int seed)
    {
        var (random, prior) = (new SeededRandom(seed, stream: 1), new CalibrationOptions().LogitGuessingPrior!.Value);
        return new ItemBank(bank.Items.Select(
            item => new Item(item.Id, item.Model, item.Slopes, item.Intercepts, Logistic.Split(random.NextNormal(prior)).Below)));
    }

    private static void Study(Workload workload, int samples, Func<ItemBank, int, ItemBank>? vary = null)
    {
        var (misses, converged) = (new List<double>(), 0);
        for (var seed = 1; seed <= samples; seed++)
        {
            var sample = workload with { Bank = vary?.Invoke(workload.Bank, seed) ?? workload.Bank };
            var fit = Calibrator.Calibrate(sample.Responses(seed), sample.Options with { Seed = seed });
            misses.AddRange(Simulation.Misses(sample.Bank, fit.Bank));
            converged += fit.Converged ? 1 : 0;
        }

        Console.WriteLine(
            $"{workload.Name,-28}{converged,4} of {samples} converged"
            + $"{misses.Average(miss => Math.Abs(miss) < Gaussian.Z95 ? 1.0 : 0),8:0.0%} of {misses.Count:N0} intervals hold the truth"
            + $", root mean square miss {Math.Sqrt(misses.Average(miss => miss * miss)):0.00} errors");
    }
}
