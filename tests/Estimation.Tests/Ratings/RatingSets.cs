using System.IO.Compression;
using MathNet.Numerics.Statistics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Reference.ReferenceFiles;

namespace Ogive.Estimation.Tests.Ratings;

internal readonly record struct Rating(string Rater, string Product, double Value, long? Time = null);

/// <summary>The reference and simulated ratings that tests feed to pools.</summary>
internal static class RatingSets
{
    public static readonly PoolSettings Auto = new();
    public static readonly PoolSettings Trusting = new() { TrustsRaters = true };
    public static readonly PoolSettings Static = new() { Drift = DriftClock.Off };
    public static readonly PoolSettings WengCoad = new() { Preset = RatingPreset.WengCoad };

    /// <summary>A pool small enough to run many times, and large enough to be tuned some thirty times.</summary>
    public static readonly RatingSimulation Small = new() { Raters = 150, Products = 120, Ratings = 6_000 };

    public static readonly RatingSimulation Medium = new() { Raters = 500, Products = 700, Ratings = 40_000 };

    /// <summary>In time order.</summary>
    public static Rating[] MovieLens() =>
    [
        .. Csv("ratings/movielens-100k.tsv", '\t')
            .Select(fields => new Rating(fields[0], fields[1], Number(fields[2]), 1000 * (long)Number(fields[3])))
            .OrderBy(rating => rating.Time),
    ];

    public static Rating[] Mondo(string file = "mondo.csv") =>
        [.. Rows(file).Select(fields => new Rating(fields[0], string.Join(',', fields[1..^1]), Number(fields[^1])))];

    /// <summary>A real site's settings, and each pair's last rating in time order.</summary>
    public static (PoolSettings Settings, Rating[] Ratings) Site(string name)
    {
        var scale = name switch { "movietweetings" => "0..10", "filmtrust" => "0.5..4:0.5", _ => "1..5" };
        using var file = File.OpenRead(ReferenceData.PathOf($"ratings/{name}.csv.gz"));
        using var text = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        var ratings = Parse(text.ReadToEnd()).OrderBy(rating => rating.Time);
        return (
            Auto with { Scale = RatingScale.Parse(scale) },
            [.. ratings.Reverse().DistinctBy(rating => (rating.Rater, rating.Product)).Reverse()]);
    }

    /// <summary>One of the small inputs beside the reference data, in the order of its file.</summary>
    public static Rating[] Case(string file) =>
        [.. Parse(File.ReadAllText(ReferenceData.PathOf($"../cases/ratings/{file}")))];

    /// <summary>The correlation of a pool of the sub-Mondo ratings with the published MCMC means of twelve outlets.</summary>
    public static double CorrelationWithMcmc(RatingPool pool, string without = null)
    {
        var outlets = Rows("sub-mondo-mcmc.csv").Where(fields => fields[0] != without).ToList();
        return Correlation.Pearson(
            outlets.Select(fields => pool.Product(fields[0]).Quality.Mean), outlets.Select(fields => Number(fields[1])));
    }

    /// <summary>With the numbers as ids, on a scale from 1.</summary>
    public static Rating[] Named(this SimulatedRatings simulated) =>
        Array.ConvertAll(simulated.Ratings, rating => new Rating($"{rating.Rater}", $"{rating.Product}", rating.Level + 1, rating.Time));

    public static Rating[] Simulated(RatingSimulation design) => RatingSimulator.Simulate(design).Named();

    public static Rating[] Shuffled(this Rating[] ratings, int seed)
    {
        Rating[] copy = [.. ratings];
        new SeededRandom(seed).Shuffle(copy.AsSpan());
        return copy;
    }

    public static RatingPool Into(this IEnumerable<Rating> ratings, PoolSettings settings) => ratings.Into(new RatingPool(settings));

    public static RatingPool Into(this IEnumerable<Rating> ratings, RatingPool pool)
    {
        foreach (var rating in ratings)
        {
            pool.Rate(rating.Rater, rating.Product, rating.Value, rating.Time);
        }

        return pool;
    }

    public static RatingPool Refined(this RatingPool pool)
    {
        pool.Refine();
        return pool;
    }

    public static double TrueQuality(this SimulatedRatings simulated, ProductEstimate product) =>
        simulated.Qualities[(int)Number(product.Id)];

    /// <summary>The share of 95% intervals that hold the true quality, once location and scale are aligned by least squares.</summary>
    public static double Coverage(this SimulatedRatings simulated, RatingPool pool)
    {
        var products = pool.Products;
        var (intercept, slope) =
            MathNet.Numerics.Fit.Line([.. products.Select(product => product.Quality.Mean)], [.. products.Select(simulated.TrueQuality)]);
        return products.Average(product =>
            Math.Abs(intercept + (slope * product.Quality.Mean) - simulated.TrueQuality(product))
            < Gaussian.Z95 * slope * product.Quality.StandardDeviation ? 1.0 : 0);
    }

    private static IEnumerable<Rating> Parse(string text) =>
        from line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1)
        let fields = line.Split(',')
        let time = fields is [_, _, _, { Length: > 0 } seconds] ? 1000 * (long?)Number(seconds) : null
        select new Rating(fields[0], fields[1], Number(fields[2]), time);

    private static IEnumerable<string[]> Rows(string file) => Csv($"ratings/{file}").Skip(1);
}
