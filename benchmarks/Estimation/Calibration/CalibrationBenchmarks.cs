namespace Ogive.Estimation.Benchmarks.Calibration;

internal static class CalibrationBenchmarks
{
    public static IEnumerable<Benchmark> All =>
    [
        new("calibration-speed", "three simulated workloads, in this process and by the tool", () => SpeedBenchmark.RunAsync(withMirt: false)),
        new("calibration-mirt", "the same, beside mirt where R has it", () => SpeedBenchmark.RunAsync(withMirt: true)),
        new("calibration-scale", "time and memory of the tool on a million simulated persons", ScaleBenchmark.RunAsync),
        new("calibration-peak", "the E-step's share of what one core can do", PeakBenchmark.RunAsync),
        new("calibration-coverage", "how often 95% intervals hold the truth of simulated banks", CoverageBenchmark.RunAsync),
    ];
}
