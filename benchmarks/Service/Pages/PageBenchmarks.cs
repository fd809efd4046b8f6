namespace Ogive.Service.Benchmarks.Pages;

internal static class PageBenchmarks
{
    public static IEnumerable<Benchmark> All => [];
}
