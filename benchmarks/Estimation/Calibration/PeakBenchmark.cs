using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Em;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>
/// The E-step on one thread, beside two ceilings. For each table entry it does one multiplication and one addition, which cannot be fused,
/// with two loads and a store. So its nearer ceiling is a loop that does just that, in order, over rows in the first-level cache.
/// </summary>
internal static class PeakBenchmark
{
    public static Task RunAsync()
    {
        var workload = Workload.TwoParameter(100_000);
        var data = workload.Responses();
        var options = workload.Options with { StandardErrors = false, MaxThreads = 1 };
        var problem = Problem.Of(data, options with { StartingValues = Calibrator.Calibrate(data, options).Bank });
        var (expectation, values) = (new ExpectationStep(problem), StartingValues.Of(problem.Model, problem.Options));

        var seconds = Fastest(() => expectation.Run(values));
        var rate = 2 * expectation.EntriesVisited / seconds / 1e9;
        var (fused, streaming) = (FusedPeak.Rate(Fastest), StreamingRate());
        var plain = 2.0 * data.ResponseCount * expectation.Grid.Count;
        Console.WriteLine($"E-step, {workload.Name}: {seconds * 1e3:0.0} ms, {rate:0.0} GFLOP/s");
        Console.WriteLine($"  {rate / fused:0%} of fused multiply-adds in registers ({fused:0.0} GFLOP/s)");
        Console.WriteLine($"  {rate / streaming:0%} of the same loads and stores from the first-level cache ({streaming:0.0} GFLOP/s)");
        Console.WriteLine($"  Item by item over the whole grid would be {plain / (2 * expectation.EntriesVisited):0.0}x the work:"
            + $" {plain / seconds / 1e9:0} GFLOP/s for this time.");
        return Task.CompletedTask;
    }

    private static double Fastest(Action work) => Enumerable.Range(0, 15).Min(_ => Clock.Seconds(work));

    private static double StreamingRate()
    {
        const int Rows = 32, Rounds = 20_000;
        var (table, counts, product) =
            (new AlignedRows(Rows, Panel.Points), new AlignedRows(Rows, Panel.Points), new AlignedRows(1, Panel.Points));
        table.Range(0, Rows).Fill(1);
        int[] rows = [.. Enumerable.Range(1, Rows - 1).Select(row => row * table.Stride)];
        return 2.0 * Rows * Panel.Points * Rounds / Fastest(() => Stream(table, counts, product, rows, Rounds)) / 1e9;
    }

    [MethodImpl(Simd.Hot)]
    private static unsafe void Stream(AlignedRows table, AlignedRows counts, AlignedRows product, int[] rows, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            Panel.Multiply(table.Start, rows, product.Start);
            Panel.Spread(counts.Start, rows, product.Start, 1);
        }
    }
}
