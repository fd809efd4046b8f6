using Ogive.Files.Judging;
using Ogive.Files.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>
/// Tells a file of ratings from one of responses, for a look at it. A command that uses a file knows which.
/// </summary>
public static class ContentGuess
{
    private static readonly string[] OfRatings =
        ["rating", "ratings", "rater", "stars", "star", "review", "reviewer", "sterne", "bewertung", "estrellas"];

    private static readonly string[] OfProducts = ["product", "movie", "asin", "sku", "isbn", "book", "restaurant"];

    public static Content Of(InputFile file)
    {
        var options = file.Options;
        if (options.Reading?.Holds is { } saved)
        {
            return saved;
        }

        if (options.NoRater || options.Product is not null || options.Columns.Keys.Any(IsOfRatings))
        {
            return Content.Ratings;
        }

        if (HasFlagOfResponses(options))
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

    private static bool IsOfRatings(ColumnRole role) =>
        role == ColumnRole.Rater || role == ColumnRole.Product || role == ColumnRole.Rating;

    private static bool HasFlagOfResponses(ReadOptions options) =>
        options is not { AnswerKey: null, KeyRow: null, Categories: [], Reverse: null, Blank: null, FixedWidth: null };

    private static bool AreRatings(TableHead head)
    {
        if (head.Header is { } header)
        {
            var words = header.Where(name => HeaderWords.Shape(name) is null)
                .Select(HeaderWords.Words)
                .Where(name => name.Length <= 3)
                .SelectMany(name => name)
                .ToList();
            var hasValue = header.Any(name => ColumnRole.Rating.Rank(ColumnRole.Simplify(name)) >= 0);
            var hasProduct = words.Exists(OfProducts.Contains);
            return HeaderWords.HasSeries(header)
                ? HeaderWords.Words(header[0]).Any(word => OfRatings.Contains(word) || OfProducts.Contains(word))
                : words.Exists(OfRatings.Contains) || (hasProduct && hasValue);
        }

        // Two ids and a rating, which is hardly ever 0.
        var third = head.Sample.Select(row => row.ElementAtOrDefault(2)).ToList();
        var seconds = head.Sample.Select(row => row.ElementAtOrDefault(1)).Except(third);
        return head.Width is 3 or 4 && !third.Contains("0") && seconds.Any();
    }
}
