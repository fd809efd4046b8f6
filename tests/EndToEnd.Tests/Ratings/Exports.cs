using System.Text.Json;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;

namespace Ogive.EndToEnd.Tests.Ratings;

internal static class Exports
{
    /// <summary>Requires every field that <c>ratings export --json</c> promises to be the library's, to 1e-9.</summary>
    public static void AssertEqual(RatingPool expected, JsonElement export)
    {
        var (products, raters) = (export.GetProperty("products").EnumerateArray().ToList(), export.GetProperty("raters").EnumerateArray().ToList());
        Assert.Equal(expected.Products.Select(product => (product.Id, product.Count)), products.Select(IdAndCount));
        Assert.Equal(expected.Raters.Select(rater => (rater.Id, rater.Count)), raters.Select(IdAndCount));
        foreach (var (product, shown) in expected.Products.Zip(products))
        {
            AssertClose(product.Quality, shown.GetProperty("quality"));
            Assert.Equal(product.Stars, shown.GetProperty("stars").GetDouble(), 1e-9);
            Assert.Equal(product.MeanRating.Value, shown.GetProperty("meanRating").GetDouble(), 1e-9);
        }

        foreach (var (rater, shown) in expected.Raters.Zip(raters))
        {
            AssertClose(rater.Leniency, shown.GetProperty("leniency"));
            AssertClose(rater.Discrimination, shown.GetProperty("discrimination"));
        }
    }

    private static (string, int) IdAndCount(JsonElement row) => (row.GetProperty("id").GetString(), row.GetProperty("count").GetInt32());

    private static void AssertClose(Gaussian expected, JsonElement shown)
    {
        Assert.Equal(expected.Mean, shown.GetProperty("mean").GetDouble(), 1e-9);
        Assert.Equal(expected.StandardDeviation, shown.GetProperty("sd").GetDouble(), 1e-9);
    }
}
