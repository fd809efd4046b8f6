using Ogive.Estimation.Benchmarks.Adaptive;
using Ogive.Estimation.Benchmarks.Calibration;
using Ogive.Estimation.Benchmarks.Ratings;

namespace Ogive.Estimation.Benchmarks;

/// <summary>The benchmarks of the library alone, with no silo or database.</summary>
public static class EstimationBenchmarks
{
    public static IReadOnlyList<Benchmark> All { get; } =
        [.. RatingBenchmarks.All, .. CalibrationBenchmarks.All, .. AdaptiveBenchmarks.All];

    private static Task<int> Main(string[] names) => Benchmark.RunNamedAsync(All, names);
}
