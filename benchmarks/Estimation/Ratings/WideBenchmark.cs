using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>One pass and one refinement of ten million simulated ratings, by a million raters.</summary>
internal static class WideBenchmark
{
    public static void Run()
    {
        var design = new RatingSimulation
        {
            Raters = 1_000_000,
            Products = 100_000,
            Ratings = 10_000_000,
            PopularityExponent = 1,
            PopularityOffset = 0,
        };
        var data = new RatingData(RatingSimulator.Simulate(design).Ratings, design.Raters, design.Products);
        var pool = new NumberedPool(new(), data);
        var onePass = Clock.Seconds(pool.ApplyAll);
        Console.WriteLine($"One pass    {onePass,6:F1} s, {pool.Engine.Model.Version} model versions. {pool.Engine.Model.DriftFinding}");

        var before = GC.GetTotalMemory(forceFullCollection: true);
        Refiner? refiner = null;
        var refinement = Clock.Seconds(() => (refiner = new Refiner(new(), pool.Engine.Model, data.Ratings)).Finish());
        var megabytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6;
        Console.WriteLine(
            $"Refinement  {refinement,6:F1} s, {refinement / onePass:F1} times one pass, {refiner!.Sweeps} sweeps, {megabytes:F0} MB held");
        GC.KeepAlive(pool);
    }
}
