using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Finds the shape of a ratings file.</summary>
internal static class RatingColumns
{
    /// <summary>A wider table is a matrix, unless its usual names say otherwise.</summary>
    private const int MaxReviewColumns = 300;

    public static TableKind Kind { get; } = new(
        ColumnRole.Rater, ColumnRole.Product, ColumnRole.Rating, ColumnRole.Time, ColumnRole.EventId, ColumnRole.Title)
    {
        Advice = role => role == ColumnRole.Rater ? RaterColumn.Advice : null,
    };

    /// <summary>Chooses the columns of a table with a header and one rating to a row. Null for any other.</summary>
    public static ReviewColumns? Choose(Table table, RatingScale scale, bool hasDefaultProduct)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        if (options.NoRater && columns[ColumnRole.Rater] != Columns.None)
        {
            throw table.File.Fault($"{RaterColumn.NoRaterFlag} contradicts {ColumnRole.Rater.Flag}. Leave one out.");
        }

        if (!columns.HasHeader || IsSaidToBeWide(options))
        {
            return null;
        }

        var looksWide = options.Layout is null && !hasDefaultProduct && RatingMatrix.LooksWide(columns);
        if (looksWide && columns.Names.Length > MaxReviewColumns)
        {
            return null;
        }

        var reviews = new ReviewTable(table);
        if (options.Layout is null && columns[ColumnRole.Rating] == Columns.None)
        {
            Histogram.RefuseColumns(reviews, scale);
        }

        return looksWide && !IsLong(reviews, scale) ? null : ReviewColumns.Choose(reviews, scale, hasDefaultProduct);
    }

    public static bool IsSaidToBeWide(ReadOptions options) =>
        options.Layout == Layout.Wide || (options.Layout is null && options.ValueColumns.Count > 0);

    private static bool IsLong(ReviewTable table, RatingScale scale)
    {
        var ids = table.Free
            .Where(column => column.Values is [_, ..] && !RatingChooser.HoldsLevels(column, scale))
            .ToList();
        var hasIds = ids.Exists(RaterChooser.IsCandidate) && ids.Exists(ProductChooser.IsCandidate);
        var ratings = table.Free.Where(RatingChooser.IsOverall).ToList();
        return hasIds || (ratings is [var rating] && (ids.Count > 1 || rating.Says(ColumnWords.Fillers)));
    }
}
