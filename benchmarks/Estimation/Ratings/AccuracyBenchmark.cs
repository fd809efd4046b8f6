using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Benchmarks.Ratings;

/// <summary>Log loss in one pass, and on every fifth rating held out, before and after refinement.</summary>
internal static class AccuracyBenchmark
{
    private static readonly (string Name, PoolSettings Settings)[] Choices =
    [
        ("auto", new()),
        ("auto, bounds off", new() { TrustsRaters = true }),
        ("auto, drift per rating", new() { Drift = DriftClock.PerRating }),
        ("auto, drift off", new() { Drift = DriftClock.Off }),
        ("auto, drift per day", new() { Drift = DriftClock.PerDay }),
        ("auto, no rater noise", new() { RaterNoise = false }),
        ("auto, logistic link", new() { Link = LinkFunction.Logistic }),
        ("auto, Muraki's form", new() { Form = ModelForm.Muraki }),
        ("weng-coad", new() { Preset = RatingPreset.WengCoad }),
        ("weng-coad-dynamic", new() { Preset = RatingPreset.WengCoadDynamic }),
    ];

    public static void Run()
    {
        foreach (var file in (string[])["movielens-100k.tsv", "mondo.csv"])
        {
            var data = RatingData.Read(file);
            var (training, heldOut) = data.HoldOutEveryFifth();
            var shares = data.Ratings.CountBy(rating => rating.Level).Select(level => (double)level.Value / data.Ratings.Length);
            Console.WriteLine($"{file,-24}{"prequential",12}{"held out",10}{"refined",10}{"sweeps",8}");
            Console.WriteLine($"{"the histogram",-24}{shares.Sum(share => -share * Math.Log(share)),12:F4}");
            foreach (var (name, settings) in Choices)
            {
                var (whole, part) = (new NumberedPool(settings, data), new NumberedPool(settings, training));
                whole.ApplyAll();
                part.ApplyAll();
                var (online, sweeps) = (part.LogLossOn(heldOut), part.Refine());
                Console.WriteLine($"{name,-24}{whole.Engine.LogLoss,12:F4}{online,10:F4}{part.LogLossOn(heldOut),10:F4}{sweeps,8}");
            }
        }
    }
}
