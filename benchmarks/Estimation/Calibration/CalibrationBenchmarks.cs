namespace Ogive.Estimation.Benchmarks.Calibration;

internal static class CalibrationBenchmarks
{
    public static IEnumerable<Benchmark> All => [];
}
