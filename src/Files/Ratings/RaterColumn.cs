using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Reads raters as they are written.</summary>
internal static class RaterColumn
{
    public const string NoRaterFlag = "--no-rater";

    /// <summary>Ends a message about a rater's column that was guessed or not found.</summary>
    public const string Advice = $" If the ratings are anonymous, give {NoRaterFlag}.";

    /// <summary>Under <see cref="ReadOptions.NoRater"/>, sets aside a column named as the rater's.</summary>
    public static void ApplyNoRater(Table table)
    {
        if (table.File.Options.NoRater && table.Columns.Match(ColumnRole.Rater) is not Columns.None and var named)
        {
            table.Columns.LeaveOut(named, $"the rater, under {NoRaterFlag}");
        }
    }

    /// <summary>The rater of the current row. Empty where the cell or the column is absent.</summary>
    public static ReadOnlySpan<char> Read(Table table)
    {
        var column = table.Columns[ColumnRole.Rater];
        return AnonymousRater.IsPlaceholder(table[column])
            ? table.Text(column, ColumnRole.Rater)
            : table.Id(column, ColumnRole.Rater);
    }
}
