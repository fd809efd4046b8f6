namespace Ogive.Service.Benchmarks.Sessions;

internal static class SessionBenchmarks
{
    public static IEnumerable<Benchmark> All => [];
}
