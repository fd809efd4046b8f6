namespace Ogive.Estimation.Benchmarks.Ratings;

internal static class RatingBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        Of("rating-kernel", "time and allocation per rating, against the update written plainly", KernelBenchmark.Run),
        Of("rating-accuracy", "log loss on real ratings, against the histogram of the levels", AccuracyBenchmark.Run),
        Of("rating-refinement", "refinement against 2,000 iterations of a Gibbs sampler", RefinementBenchmark.Run),
        Of("rating-wide", "one pass and refinement of 10 million simulated ratings", WideBenchmark.Run),
    ];

    private static Benchmark Of(string name, string summary, Action run) => new(name, summary, () => Task.Run(run));
}
