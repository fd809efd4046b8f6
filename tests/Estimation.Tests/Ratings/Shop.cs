using MathNet.Numerics.Statistics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>What the accounts of an attack rate before they vote.</summary>
public enum Cover
{
    None,
    AllOnes,
    AllFives,

    /// <summary>2 for the worst products, and 5 for the best.</summary>
    CopiesRanking,

    /// <summary>5 for the worst products, and 1 for the best.</summary>
    MirrorsRanking,
}

/// <summary>A simulated steady shop over two years, with a target of about 100 ratings and a mean near 3.8.</summary>
internal sealed class Shop
{
    public const long Day = 86_400_000;
    public const long Start = 1_700_000_000_000;
    public const int Days = 730;
    public const long End = Start + (Days * Day);
    public const int Accounts = 30;

    private const int CoverProducts = 12;

    private readonly int seed;

    public Shop(int seed)
        : this(seed, RatingSets.Simulated(Design with { Seed = seed }))
    {
    }

    public Shop(int seed, Rating[] ratings)
    {
        this.seed = seed;
        Ratings = ratings;
        Target = ratings.GroupBy(rating => rating.Product)
            .MinBy(own => (Math.Abs(own.Count() - 100) / 50.0) + Math.Abs(own.Average(rating => rating.Value) - 3.8))
            .Key;
    }

    public static RatingSimulation Design { get; } = new()
    {
        Raters = 1_200,
        Products = 150,
        Ratings = 9_000,
        Cutpoints = [-1.6, -1.15, -0.55, 0.25],
        Leniency = new(0, 0.3),
        Discrimination = new(0.65, 0.05),
        PopularityExponent = 1,
        PopularityOffset = 30,
        SittingLength = 1,
        Start = Start,
        Days = Days,
    };

    /// <summary>In time order.</summary>
    public Rating[] Ratings { get; }

    public string Target { get; }

    /// <summary>
    /// The target's move less the median product's, as a multiple of the same for the plain mean.
    /// </summary>
    public static double MoveRatio(string target, RatingPool honest, RatingPool attacked)
    {
        var pairs = honest.Products.Select(before => (Before: before, After: attacked.Product(before.Id))).ToList();
        return Move(product => product.Stars) / Move(product => product.MeanRating.Value);

        double Move(Func<ProductEstimate, double> figure) =>
            figure(attacked.Product(target)) - figure(honest.Product(target))
            - pairs.Select(pair => figure(pair.After) - figure(pair.Before)).Median();
    }

    /// <summary>A stranger's rating of a product whose ratings have the given mean.</summary>
    public static int Draw(double stars, SeededRandom random)
    {
        const double Spread = 1.15;
        var centre = MathNet.Numerics.FindRoots.OfFunction(
            latent => 1 + Design.Cutpoints.Sum(cutpoint => Normal.Cdf((latent - cutpoint) / Spread)) - stars, -5, 5);
        var drawn = centre + (Spread * random.NextNormal());
        return 1 + Design.Cutpoints.Count(cutpoint => drawn > cutpoint);
    }

    /// <summary>The ratings with those of the accounts, whose votes fall at random in the shop's last days.</summary>
    public Rating[] Attacked(Cover cover, int vote, double days)
    {
        var random = new SeededRandom(seed);
        var ranking = Ratings.Where(rating => rating.Product != Target).GroupBy(rating => rating.Product)
            .OrderBy(own => own.Average(rating => rating.Value)).Select(own => own.Key).ToArray();
        var attack = new List<Rating>();
        for (var account = 0; account < Accounts; account++)
        {
            var voteTime = End - (long)(random.NextUniform() * days * Day);
            foreach (var (product, value) in CoverOf(cover, ranking, random))
            {
                var time = Start + (long)(random.NextUniform() * (voteTime - Start));
                attack.Add(new($"account {account}", product, value, time));
            }

            attack.Add(new($"account {account}", Target, vote, voteTime));
        }

        return [.. Ratings.Concat(attack).OrderBy(rating => rating.Time)];
    }

    private static IEnumerable<(string Product, int Value)> CoverOf(Cover cover, string[] ranking, SeededRandom random)
    {
        var (worst, best) = (Some(ranking[..20], CoverProducts / 2), Some(ranking[^20..], CoverProducts / 2));
        return cover switch
        {
            Cover.AllOnes => Some([.. ranking], CoverProducts).Select(product => (product, 1)),
            Cover.AllFives => Some([.. ranking], CoverProducts).Select(product => (product, 5)),
            Cover.CopiesRanking => worst.Select(product => (product, 2)).Concat(best.Select(product => (product, 5))),
            Cover.MirrorsRanking => worst.Select(product => (product, 5)).Concat(best.Select(product => (product, 1))),
            _ => [],
        };

        string[] Some(string[] products, int count)
        {
            random.Shuffle(products.AsSpan());
            return products[..count];
        }
    }
}
