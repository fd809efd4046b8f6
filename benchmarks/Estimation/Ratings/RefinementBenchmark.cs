using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

internal static class RefinementBenchmark
{
    private const int Iterations = 2_000;
    private const int BurnIn = 400;
    private const int Thinning = 4;
    private const int IterationsPerRefinement = 200;

    /// <summary>
    /// MovieLens with every fifth rating held out, drift and bounds off, one thread each. The sampler is handed the
    /// cutpoints and priors that refinement has to learn. The two are timed in turn, so that a busy machine slows both.
    /// </summary>
    public static void Run()
    {
        var (training, heldOut) = RatingData.MovieLens().HoldOutEveryFifth();
        var pool = new NumberedPool(new() { Drift = DriftClock.Off, TrustsRaters = true }, training);
        var sweeps = pool.Refine();
        var sampler = new GibbsSampler(pool.Engine.Model, training);
        var (chances, draws) = (new double[heldOut.Length], new List<double[]>());
        var (gibbsSeconds, refinements) = (0.0, new List<double>());
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            gibbsSeconds += Clock.Seconds(sampler.Iterate);
            if (iteration >= BurnIn && iteration % Thinning == 0)
            {
                chances = [.. heldOut.Zip(chances, (rating, sum) => sum + sampler.ChanceOf(rating))];
                draws.Add([.. sampler.Qualities]);
            }

            if (iteration % IterationsPerRefinement == IterationsPerRefinement / 2)
            {
                refinements.Add(Clock.Seconds(() => pool.Refine()));
            }
        }

        var sampled =
            Enumerable.Range(0, training.Products).Select(product => draws.Select(draw => draw[product]).MeanStandardDeviation()).ToList();
        var refined = Enumerable.Range(0, training.Products).Select(pool.QualityOf).ToList();
        Console.WriteLine(
            $"Gibbs       {gibbsSeconds,7:F3} s, held out {chances.Average(sum => -Math.Log(sum / draws.Count)):F4}, "
            + $"{gibbsSeconds * 1e9 / Iterations / training.Ratings.Length:F0} ns per rating and iteration");
        Console.WriteLine($"Refinement  {refinements.Average(),7:F3} s, held out {pool.LogLossOn(heldOut):F4}, {sweeps} sweeps");
        var correlation = Correlation.Pearson(sampled.Select(each => each.Mean), refined.Select(each => each.Mean));
        var ratio = refined.Zip(sampled, (ours, theirs) => ours.StandardDeviation / theirs.StandardDeviation).Average();
        Console.WriteLine(
            $"{gibbsSeconds / refinements.Average():F0} times faster. Qualities correlate {correlation:F4}; their SDs' ratio is {ratio:F3}.");
    }
}
