namespace Ogive.Service.Benchmarks.Ratings;

internal static class RatingBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("ingestion", "Durable ratings a second through gRPC on MovieLens, beside a bare COPY", Ingestion.MovieLensAsync),
        new("ingestion-release", "The same under auto, beside another release", Ingestion.AgainstReleaseAsync),
        new("ingestion-wide", "The same on 10,000,000 simulated ratings, with memory and restart time", Ingestion.WideAsync),
        new("acknowledgement", "The wait for one rating's acknowledgement, beside a bare one-row commit", Acknowledgement.RunAsync),
        new("tenants", "1,000 tenants with a pool each, on one silo and on three", ManyTenants.RunAsync),
    ];
}
