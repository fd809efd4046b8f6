using System.Diagnostics;
using Ogive.Estimation.Calibration;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Benchmarks.Calibration;

/// <summary>What one calibration took, estimation alone, and where it ended.</summary>
internal sealed record Timing(double Seconds, double? CpuSeconds, int Iterations, double LogLikelihood)
{
    public static Timing Of(ResponseData data, CalibrationOptions options)
    {
        var (start, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var fit = Calibrator.Calibrate(data, options);
        var (elapsed, used) = (Stopwatch.GetElapsedTime(start), Environment.CpuUsage.TotalTime - cpu);
        return new(elapsed.TotalSeconds, used.TotalSeconds, fit.Iterations, fit.LogLikelihood);
    }

    public static Timing Median(IEnumerable<Timing> runs)
    {
        Timing[] ordered = [.. runs.OrderBy(run => run.Seconds)];
        return ordered[ordered.Length / 2];
    }

    public void Print(string label, Timing? peer = null) => Console.WriteLine(
        $"  {label,-30}{Seconds,8:0.000} s{CpuSeconds,8:0.000} s CPU{Iterations,6} cycles{LogLikelihood,16:0.000}"
        + (peer is null ? "" : $"{peer.Seconds / Seconds,7:0}x mirt's speed{peer.CpuSeconds / CpuSeconds,5:0}x by CPU"));
}
