namespace Ogive.Estimation.Benchmarks.Adaptive;

internal static class AdaptiveBenchmarks
{
    public static IEnumerable<Benchmark> All =>
        [new("adaptive-step", "one estimate and one choice of item, beside catR", StepBenchmark.RunAsync)];
}
