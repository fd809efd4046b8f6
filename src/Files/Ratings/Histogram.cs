using System.Collections.Frozen;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Refuses a table that counts ratings, whose counts would pass for ratings or for raters.</summary>
internal static class Histogram
{
    private const string Remedy = "Export the ratings themselves, one to a row.";
    private const int FewestLevels = 3;

    private static readonly string[] NumberWords = ["zero", "one", "two", "three", "four", "five"];
    private static readonly FrozenSet<string> Stars = Set("star stars sterne");
    private static readonly FrozenSet<string> Counts = Set("count counts n num number frequency freq total");
    private static readonly FrozenSet<string> Counted = Set("of rating ratings review reviews votes pct percent");

    /// <summary>Looks for a column to each level, as in <c>product,1 star,2 stars</c>.</summary>
    public static void RefuseColumns(ReviewTable table, RatingScale scale)
    {
        var levels = table.Free
            .Where(column => LevelOf(column) is { } level && scale.TryGetLevel(level, out _))
            .ToList();
        if (levels.DistinctBy(LevelOf).Count() < Math.Min(FewestLevels, scale.Levels)
            || table.All.Any(RaterChooser.IsCandidate))
        {
            return;
        }

        // "rating_1" and a bare "1" may be judges, whose cells are levels.
        var cells = levels.SelectMany(column => column.Values).ToList();
        var areCounts = levels.Count == scale.Levels
            && table.Free.Count(column => LevelOf(column) is not null) == levels.Count
            && table.All.Any(ProductChooser.IsCandidate)
            && cells.TrueForAll(cell => cell.All(char.IsAsciiDigit))
            && cells.Exists(cell => Cells.TryNumber(cell, out var count) && !scale.TryGetLevel(count, out _));
        if (areCounts || levels.TrueForAll(column => column.Says(Stars, Counts) || column.Name.Contains('★')))
        {
            var names = Wording.List([.. levels.Select(column => column.Name)]);
            throw table.Fault(
                $"the columns {names} count the ratings at each level, and do not say who gave which. {Remedy} "
                + "If their cells are ratings after all, give --layout wide.");
        }
    }

    /// <summary>Looks for a count on each row of a table without raters, as in <c>product,stars,count</c>.</summary>
    public static void RefuseRows(ReviewTable table, ColumnProfile? product, ColumnProfile rating)
    {
        var count = table.Free.FirstOrDefault(column => column.HoldsNumbers
            && column.SaysOnly(Counts, Counted)
            && (column.Says(Counts) || column.SimpleName is "reviews" or "ratings")
            && column.SimpleName is not ("reviewnumber" or "number"));
        var rows = rating.Rows.Select((level, row) => (product?.Rows[row], level));
        if (count is not null && rows.Distinct().Count() == rating.Rows.Length)
        {
            throw table.Fault(
                $"each row sums up as many ratings as {count.Quoted} says, and does not say who gave which. {Remedy} "
                + $"If each row is one rating after all, give --ignore-columns {count.Argument}.");
        }
    }

    private static double? LevelOf(ColumnProfile column)
    {
        var rest = column.Words.Except(Stars).Except(Counts).Except(Counted);
        return rest.ToList() is not [var word] ? null
            : char.IsAsciiDigit(word[0]) && Cells.TryNumber(word, out var level) ? level
            : Array.IndexOf(NumberWords, word) is >= 0 and var spelled ? spelled
            : null;
    }
}
