namespace Ogive.Estimation.Benchmarks.Ratings;

internal static class RatingBenchmarks
{
    public static IEnumerable<Benchmark> All => [];
}
