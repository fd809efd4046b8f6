using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Counts and reports the ids for which a prediction rests on the prior.</summary>
internal static class UnknownIds
{
    /// <returns>How many different raters and products, or null where the server is too old to say.</returns>
    public static async Task<(int? Raters, int? Products)> ReportAsync(ApiCall call, List<Prediction> predictions)
    {
        if (predictions.Exists(each => !each.HasUnknownRater))
        {
            Output.Warn("This server does not say which ids it does not know. The prior stands in for any such.");
            return (null, null);
        }

        var raters = await ReportAsync(
            "rater", predictions.ConvertAll(each => (each.Rater, each.UnknownRater)), call.RaterHintAsync);
        var products = await ReportAsync(
            "product", predictions.ConvertAll(each => (each.Product, each.UnknownProduct)), call.ProductHintAsync);
        return (raters, products);
    }

    private static async Task<int> ReportAsync(
        string noun, List<(string Id, bool IsUnknown)> rows, Func<string, Task<string>> hintOf)
    {
        var unknownRows = rows.FindAll(row => row.IsUnknown);
        var count = unknownRows.DistinctBy(row => row.Id).Count();
        if (unknownRows is [var (example, _), ..])
        {
            var all = Counted.Of(rows.DistinctBy(row => row.Id).Count(), noun);
            Output.Warn(
                $"The pool does not know {count:N0} of {all}, so the prior stands in on "
                + $"{unknownRows.Count:N0} of {Counted.Of(rows.Count, "row")}. "
                + $"The first is '{example}'.{await hintOf(example)}");
        }

        return count;
    }
}
