namespace Ogive.Service.Benchmarks.Platform;

internal static class PlatformBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("platform-flood", "one tenant's latency while another sends ten times its quota", Flood.RunAsync),
        new("platform-refusal", "the time to refuse an oversized request, under a memory cap", Refusal.RunAsync),
        new("platform-revocation", "the time until a revoked key ends on another gateway", Revocation.RunAsync),
        new("platform-restart", "the time to start again after kill -9, and to go on without a lost silo", Restart.RunAsync),
    ];
}
