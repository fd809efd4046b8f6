namespace Ogive.Estimation.Benchmarks.Adaptive;

internal static class AdaptiveBenchmarks
{
    public static IEnumerable<Benchmark> All => [];
}
