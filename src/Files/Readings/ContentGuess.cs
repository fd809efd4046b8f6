using Ogive.Files.Judging;
using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>Tells a file of ratings from one of responses, for a look at it. A command that uses a file knows which.</summary>
public static class ContentGuess
{
    private static readonly string[] OfRatings = ["rating", "ratings", "rater", "stars", "star", "review", "reviewer"];
    private static readonly string[] OfProducts = ["product", "movie", "asin", "sku", "isbn", "book", "restaurant"];

    public static Content Of(InputFile file)
    {
        var options = file.Options;
        if (options.Reading?.Holds is { } saved)
        {
            return saved;
        }

        if (options.NoRater || options.Product is not null || options.Columns.Keys.Any(role => role == ColumnRole.Rater || role == ColumnRole.Product || role == ColumnRole.Rating))
        {
            return Content.Ratings;
        }

        if (options is not { AnswerKey: null, KeyRow: null, Categories: [], Reverse: null, Blank: null, FixedWidth: null })
        {
            return Content.Responses;
        }

        file.HoldWarnings();
        try
        {
            return AreRatings(new TableHead(file, ResponseColumns.Kind)) ? Content.Ratings : Content.Responses;
        }
        finally
        {
            file.ReleaseWarnings(areDue: false);
        }
    }

    private static bool AreRatings(TableHead head)
    {
        if (head.Header is { } header)
        {
            var byShape = header.ToLookup(name => HeaderWords.Shape(name) ?? "");
            var words = byShape[""].Select(HeaderWords.Words).Where(name => name.Length <= 3).SelectMany(name => name).ToList();
            var hasSeries = byShape.Any(series => series.Key != "" && series.Count() >= ItemJudge.FamilySize);
            var hasValue = header.Any(name => ColumnRole.Rating.Rank(ColumnRole.Simplify(name)) >= 0);
            var hasProduct = words.Exists(OfProducts.Contains);
            return hasSeries
                ? HeaderWords.Words(header[0]).Any(word => OfRatings.Contains(word) || OfProducts.Contains(word))
                : words.Exists(OfRatings.Contains) || (hasProduct && hasValue);
        }

        // Two ids and a rating, which is hardly ever 0.
        var third = head.Sample.Select(row => row.ElementAtOrDefault(2)).ToList();
        var seconds = head.Sample.Select(row => row.ElementAtOrDefault(1)).Except(third);
        return head.Width is 3 or 4 && !third.Contains("0") && seconds.Any();
    }
}
