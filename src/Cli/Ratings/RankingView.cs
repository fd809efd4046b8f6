using Ogive.Cli.Terminal;
using Ogive.Contracts.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Shows products and raters, as tables and as CSV.</summary>
internal static class RankingView
{
    private static readonly string[] ProductColumns =
        ["product", "title", "count", "mean_rating", "stars", "stars_lower", "stars_upper", "quality", "quality_sd"];

    public static string? Interval(Product product) =>
        product.StarsInterval is { } interval ? $"{interval.Lower:0.00} to {interval.Upper:0.00}" : null;

    /// <summary>Prints a ranking, and says so where its first figure is not quite what it is in the order of.</summary>
    public static void PrintRanking(List<Product> products, ProductOrder order)
    {
        Print(products, order);
        var figures = products.ConvertAll(
            product => order == ProductOrder.LowerBound ? product.StarsInterval.Lower : product.Stars);
        if (!figures.SequenceEqual(figures.OrderDescending()))
        {
            Output.Warn("This pool's model ranks by quality, which its stars follow only roughly.");
        }
    }

    public static void Print(List<Product> products, ProductOrder order = ProductOrder.Mean, string name = "products")
    {
        var byLowerBound = order == ProductOrder.LowerBound;
        string[] first = byLowerBound ? ["product", "lower bound"] : ["product"];
        var table = new TextTable([.. first, "stars", "95% interval", "raw mean", "ratings", "quality", "sd"])
        {
            Name = name,
            CsvRows = CsvRows(products),
        };
        foreach (var product in products)
        {
            object?[] lead = byLowerBound ? [Name(product), product.StarsInterval.Lower] : [Name(product)];
            table.Add(
            [
                .. lead, Stars(product), new Figure(Interval(product) ?? "", null), RawMean(product), product.Count,
                product.Quality.Mean, product.Quality.Sd,
            ]);
        }

        table.Print();
    }

    public static void Print(List<ProductChange> changes)
    {
        var table = new TextTable("product", "stars", "ratings", "categories", "removed")
        {
            CsvRows = changes.Select(Cells).Prepend([.. ProductColumns, "categories", "removal", "merged_into"]),
        };
        foreach (var change in changes)
        {
            var reason =
                change.Removal == Removal.Merged ? $"merged into {change.MergedInto}" : change.Removal.Spelled();
            table.Add(change.Product is { } product
                ? [Name(product), Stars(product), product.Count, Categories(product), null]
                : [change.Id, null, null, null, reason]);
        }

        table.Print();
    }

    public static void Print(List<Rater> raters)
    {
        var table = new TextTable("rater", "ratings", "leniency", "sd", "discrimination", "sd", "noise", "")
        {
            Name = "raters",
            CsvRows = CsvRows(raters),
        };
        raters.ForEach(rater => table.Add([.. Cells(rater), rater.Excluded ? "excluded" : ""]));
        table.Print();
    }

    public static IEnumerable<object?[]> CsvRows(List<Product> products) =>
        products.Select(Cells).Prepend([.. ProductColumns]);

    /// <summary>The rows of a site's own table, which has the categories too.</summary>
    public static IEnumerable<object?[]> TableRows(List<Product> products) => products
        .Select(product => (object?[])[.. Cells(product), Categories(product)])
        .Prepend([.. ProductColumns, "categories"]);

    public static IEnumerable<object?[]> CsvRows(List<Rater> raters) => raters
        .Select(rater => (object?[])[.. Cells(rater), rater.Excluded])
        .Prepend(["rater", "count", "leniency", "leniency_sd", "discrimination", "discrimination_sd", "noise", "excluded"]);

    private static string Name(Product product) =>
        product.Title.Length == 0 ? product.Id : $"{product.Title} [{product.Id}]";

    private static string Categories(Product product) => string.Join(CategoryLimits.Separator, product.Categories);

    private static double? Stars(Product product) => product.Count > 0 ? product.Stars : null;

    private static double? RawMean(Product product) => product.HasMeanRating ? product.MeanRating : null;

    private static object?[] Cells(Product product) =>
    [
        product.Id, product.Title, product.Count, RawMean(product), Stars(product),
        product.StarsInterval?.Lower, product.StarsInterval?.Upper, product.Quality.Mean, product.Quality.Sd,
    ];

    private static object?[] Cells(ProductChange change) => change.Product is { } product
        ? [.. Cells(product), Categories(product), null, null]
        : [change.Id, .. new object?[ProductColumns.Length], change.Removal.Spelled(), change.MergedInto];

    private static object?[] Cells(Rater rater) =>
        [rater.Id, rater.Count, rater.Leniency.Mean, rater.Leniency.Sd, rater.Discrimination.Mean, rater.Discrimination.Sd, rater.Noise];
}
