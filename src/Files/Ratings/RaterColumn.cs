using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Decides whether a ratings file names its raters, and reads them as they are written.</summary>
internal static class RaterColumn
{
    public const string NoRaterFlag = "--no-rater";

    /// <summary>Ends a message about a rater's column that was guessed or not found.</summary>
    public const string Advice = $" If the ratings are anonymous, give {NoRaterFlag}.";

    /// <summary>Simplified names of columns that describe a review, and cannot be its author.</summary>
    private static readonly string[] ReviewParts =
    [
        "text", "body", "content", "comment", "comments", "review", "summary", "headline", "reply", "language",
        "reviewtext", "reviewbody", "reviewcontent", "reviewtitle", "verified", "verifiedpurchase", "helpful",
    ];

    /// <summary>Under <see cref="ReadOptions.NoRater"/>, sets aside a column named as the rater's.</summary>
    public static void ApplyNoRater(Table table)
    {
        if (table.File.Options.NoRater && table.Columns.Match(ColumnRole.Rater) is not Columns.None and var named)
        {
            table.Columns.Take(named);
        }
    }

    /// <summary>Whether a file with one rating to a row has no rater, by the user's word or by its header.</summary>
    public static bool IsAbsent(Table table)
    {
        var columns = table.Columns;
        if (table.File.Options.NoRater)
        {
            return true;
        }

        if (columns.Has(ColumnRole.Rater) || !columns.Has(ColumnRole.Product) || !columns.Has(ColumnRole.Rating))
        {
            return false;
        }

        ColumnRole[] others = [ColumnRole.Product, ColumnRole.Rating, ColumnRole.Time, ColumnRole.EventId];
        var spare = columns.Free.Except(others.Select(columns.Match)).ToList();
        if (spare is [var title] && ColumnRole.Title.Rank(columns.SimpleName(title)) >= 0
            && !TitleColumn.MayNotBeTheProducts(columns, title))
        {
            throw columns.Lacks(ColumnRole.Rater);
        }

        // A lone spare column is taken for the rater, with a warning. Pools hold event ids derived from that reading.
        return spare.Count != 1 && spare.TrueForAll(column => CannotBeRater(columns.SimpleName(column)));
    }

    /// <summary>The rater of the current row. Empty where the cell or the column is absent.</summary>
    public static ReadOnlySpan<char> Read(Table table)
    {
        var column = table.Columns[ColumnRole.Rater];
        return AnonymousRater.IsPlaceholder(table[column])
            ? table.Text(column, ColumnRole.Rater)
            : table.Id(column, ColumnRole.Rater);
    }

    private static bool CannotBeRater(string name) =>
        ReviewParts.Contains(name)
        || ColumnRole.Time.Rank(name) >= 0
        || (ColumnRole.Title.Rank(name) >= 0 && name != "name");
}
