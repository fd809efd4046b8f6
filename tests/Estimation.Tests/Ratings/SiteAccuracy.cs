using MathNet.Numerics.Statistics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>How well a pool's stars serve a real site, beside the plain methods that it could use instead.</summary>
internal static class SiteAccuracy
{
    /// <summary>
    /// The last fifth in time order, or every fifth row where there are no times, for the products seen.
    /// </summary>
    public static (Rating[] Training, Rating[] HeldOut) Split(Rating[] ratings)
    {
        var isHeldOut = ratings.Index()
            .ToLookup(
                row => row.Item.Time is null ? row.Index % 5 == 4 : row.Index >= ratings.Length * 4 / 5,
                row => row.Item);
        var seen = isHeldOut[false].Select(rating => rating.Product).ToHashSet();
        return ([.. isHeldOut[false]], [.. isHeldOut[true].Where(rating => seen.Contains(rating.Product))]);
    }

    public static double Rmse(Rating[] heldOut, Dictionary<string, double> stars) =>
        Math.Sqrt(heldOut.Average(rating => Math.Pow(rating.Value - stars[rating.Product], 2)));

    public static Dictionary<string, double> StarsOf(RatingPool pool) =>
        pool.Products.ToDictionary(product => product.Id, product => product.Stars);

    public static Dictionary<string, double> BayesianMean(Rating[] ratings, double weight)
    {
        var centre = ratings.Average(rating => rating.Value);
        return ratings.GroupBy(rating => rating.Product).ToDictionary(
            own => own.Key, own => (own.Sum(rating => rating.Value) + (weight * centre)) / (own.Count() + weight));
    }

    /// <summary>
    /// The centre plus each product's effect, in rating = centre + rater + product with penalties of 4.
    /// </summary>
    public static Dictionary<string, double> Ridge(Rating[] ratings)
    {
        const double Penalty = 4;
        var centre = ratings.Average(rating => rating.Value);
        var byRater = ratings.ToLookup(rating => rating.Rater);
        var byProduct = ratings.ToLookup(rating => rating.Product);
        var products = byProduct.ToDictionary(own => own.Key, _ => 0.0);
        for (var round = 0; round < 30; round++)
        {
            var raters = Effects(byRater, rating => products[rating.Product]);
            products = Effects(byProduct, rating => raters[rating.Rater]);
        }

        return products.ToDictionary(pair => pair.Key, pair => centre + pair.Value);

        Dictionary<string, double> Effects(ILookup<string, Rating> groups, Func<Rating, double> other) =>
            groups.ToDictionary(
                own => own.Key,
                own => own.Sum(rating => rating.Value - centre - other(rating)) / (own.Count() + Penalty));
    }

    /// <summary>
    /// Spearman's correlation of qualities from two random halves of the raters, where each has five ratings.
    /// </summary>
    public static double SplitHalf(Rating[] ratings, PoolSettings settings, int seed)
    {
        var random = new SeededRandom(seed);
        var halfOf = ratings.Select(rating => rating.Rater).Distinct()
            .ToDictionary(rater => rater, _ => random.NextUniform() < 0.5);
        var first = ratings.Where(rating => halfOf[rating.Rater]).Into(settings).Refined();
        var second = ratings.Where(rating => !halfOf[rating.Rater]).Into(settings).Refined();
        var shared = first.Products
            .Where(product => product.Count >= 5 && second.Product(product.Id).Count >= 5)
            .ToList();
        return Correlation.Spearman(
            shared.Select(product => product.Quality.Mean),
            shared.Select(product => second.Product(product.Id).Quality.Mean));
    }
}
