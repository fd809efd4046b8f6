using System.Diagnostics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Ogive.Estimation.Ratings;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>The cost of one rating, over MovieLens in time order: the best of several rounds, taken in turn.</summary>
internal static class KernelBenchmark
{
    private const int Rounds = 15;

    public static void Run()
    {
        var data = RatingData.MovieLens();
        var (paper, auto) = (Settled(new() { Preset = RatingPreset.WengCoadDynamic, Drift = DriftClock.Off }, data), Settled(new(), data));
        (string Name, Func<Action> Prepare)[] cases =
        [
            ("Algorithm 1 on Math.NET's normal", () => Plain(paper, data)),
            ("Algorithm 1, the update alone", () => Kernel(paper, data)),
            ("auto, the update alone", () => Kernel(auto, data)),
            ("Apply, weng-coad, paused", () => Apply(new() { Preset = RatingPreset.WengCoad, TuningPaused = true }, data)),
            ("Apply, auto, paused", () => Apply(new() { Pins = ModelPins.All(auto.Model), TuningPaused = true }, data)),
            ("Apply, auto, with its tunings", () => Apply(new(), data)),
        ];

        var best = Array.ConvertAll(cases, _ => (Nanoseconds: double.MaxValue, Bytes: long.MaxValue));
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, (_, prepare)) in cases.Index())
            {
                var run = prepare();
                var (bytes, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
                run();
                var nanoseconds = Stopwatch.GetElapsedTime(start).TotalNanoseconds / data.Ratings.Length;
                var allocated = GC.GetAllocatedBytesForCurrentThread() - bytes;
                best[index] = (Math.Min(best[index].Nanoseconds, nanoseconds), Math.Min(best[index].Bytes, allocated));
            }
        }

        foreach (var ((name, _), (nanoseconds, bytes)) in cases.Zip(best))
        {
            var (ratio, bytesEach) = (nanoseconds / best[0].Nanoseconds, (double)bytes / data.Ratings.Length);
            Console.WriteLine($"{name,-36}{nanoseconds,6:F0} ns{ratio,7:F2}x{bytesEach,8:0.###} bytes");
        }
    }

    private static PoolRules Settled(PoolSettings settings, RatingData data)
    {
        var pool = new NumberedPool(settings, data);
        pool.ApplyAll();
        return new PoolRules(settings, pool.Engine.Model);
    }

    private static Action Apply(PoolSettings settings, RatingData data) => new NumberedPool(settings, data).ApplyAll;

    private static Action Kernel(PoolRules rules, RatingData data)
    {
        var raters = Enumerable.Repeat(rules.RaterPrior, data.Raters).ToArray();
        var products = Enumerable.Repeat(rules.QualityPrior, data.Products).ToArray();
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] () =>
        {
            foreach (var rating in data.Ratings)
            {
                ref var rater = ref raters[rating.Rater];
                ref var quality = ref products[rating.Product];
                var lesson = rules.Learn(rater, quality, rating.Level);
                (rater, quality) = (rater.After(lesson), lesson.Quality.AppliedTo(quality));
            }
        };
    }

    // The formulas as printed, which fail in the tails. Like the real update, it also gives ln Z.
    private static Action Plain(PoolRules rules, RatingData data)
    {
        double[] bounds = [-1e3, .. rules.Model.Cutpoints, 1e3];
        var raters = Enumerable.Repeat((rules.RaterPrior.Leniency, rules.RaterPrior.Discrimination), data.Raters).ToArray();
        var products = Enumerable.Repeat(rules.QualityPrior, data.Products).ToArray();
        var loss = 0.0;
        return () =>
        {
            foreach (var rating in data.Ratings)
            {
                var ((alpha, beta), theta) = (raters[rating.Rater], products[rating.Product]);
                var mean = alpha.Mean + (beta.Mean * theta.Mean);
                var spread = Math.Sqrt(
                    1 + alpha.Variance + (beta.Variance * theta.Mean * theta.Mean)
                        + (theta.Variance * ((beta.Mean * beta.Mean) + beta.Variance)));
                var (lower, upper) = ((bounds[rating.Level] - mean) / spread, (bounds[rating.Level + 1] - mean) / spread);
                var (atLower, atUpper, z) =
                    (Normal.PDF(0, 1, lower), Normal.PDF(0, 1, upper), Normal.CDF(0, 1, upper) - Normal.CDF(0, 1, lower));
                var omega = (atLower - atUpper) / z;
                var delta = (((upper * atUpper) - (lower * atLower)) / z) + (omega * omega);
                loss -= Math.Log(z);
                raters[rating.Rater] = (Updated(alpha, 1 / spread, omega, delta), Updated(beta, theta.Mean / spread, omega, delta));
                products[rating.Product] = Updated(theta, beta.Mean / spread, omega, delta);
            }
        };

        static Gaussian Updated(Gaussian belief, double gradient, double omega, double delta) => new(
            belief.Mean + (belief.Variance * gradient * omega),
            belief.Variance * Math.Max(1 - (belief.Variance * gradient * gradient * delta), 0.0001));
    }
}
