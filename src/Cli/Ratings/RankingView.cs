using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Shows products and raters, as tables and as CSV.</summary>
internal static class RankingView
{
    public static string Interval(Product product) => $"{product.StarsInterval.Lower:0.00} to {product.StarsInterval.Upper:0.00}";

    public static void Print(List<Product> products)
    {
        var table = new TextTable("product", "stars", "95% interval", "raw mean", "ratings", "quality", "sd");
        products.ForEach(product => table.Add(
            product.Title.Length == 0 ? product.Id : $"{product.Title} [{product.Id}]",
            product.Stars, Interval(product), RawMean(product), product.Count, product.Quality.Mean, product.Quality.Sd));
        table.Print();
    }

    public static void Print(List<Rater> raters)
    {
        var table = new TextTable("rater", "ratings", "leniency", "sd", "discrimination", "sd", "noise", "");
        raters.ForEach(rater => table.Add([.. Cells(rater), rater.Excluded ? "excluded" : ""]));
        table.Print();
    }

    public static IEnumerable<object?[]> CsvRows(List<Product> products) => products
        .Select(product => (object?[])
        [
            product.Id, product.Title, product.Count, RawMean(product), product.Stars,
            product.StarsInterval.Lower, product.StarsInterval.Upper, product.Quality.Mean, product.Quality.Sd,
        ])
        .Prepend(["product", "title", "count", "mean_rating", "stars", "stars_lower", "stars_upper", "quality", "quality_sd"]);

    public static IEnumerable<object?[]> CsvRows(List<Rater> raters) => raters
        .Select(rater => (object?[])[.. Cells(rater), rater.Excluded])
        .Prepend(["rater", "count", "leniency", "leniency_sd", "discrimination", "discrimination_sd", "noise", "excluded"]);

    private static double? RawMean(Product product) => product.HasMeanRating ? product.MeanRating : null;

    private static object?[] Cells(Rater rater) =>
        [rater.Id, rater.Count, rater.Leniency.Mean, rater.Leniency.Sd, rater.Discrimination.Mean, rater.Discrimination.Sd, rater.Noise];
}
