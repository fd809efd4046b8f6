using System.Collections.Frozen;
using Ogive.Files.Tables;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>Finds the totals, averages and counts beside a matrix of ratings.</summary>
internal static class SummaryColumns
{
    /// <summary>How many columns at either end are tried as functions of those between.</summary>
    private const int MaxAtAnEnd = 4;

    private const int FewestRows = 5;

    /// <summary>A rater may agree with the rounded mean of the others for a good while.</summary>
    private const int FewestRowsOfWholeNumbers = 30;

    private static readonly FrozenSet<string> Qualifiers =
        Set("of all row grand overall rating ratings stars score reviews votes raters rated number no");

    /// <summary>Whether a name is such as "Avg. rating" or "Number of reviews", and not "Total Recall".</summary>
    public static bool IsSummaryName(string name)
    {
        var words = Of(name);
        return words.All(word => Summaries.Contains(word) || Qualifiers.Contains(word))
            && (words.Any(Summaries.Contains)
                || words is ["number" or "no", _, ..] or ["ratings" or "reviews" or "votes"]);
    }

    public static void LeaveOut(Table table)
    {
        var columns = table.Columns;
        var numeric = columns.Free.Where(columns.IsNumeric).ToList();

        // A lone letter is a summary only if its values say so.
        var found = numeric
            .Where(column => columns.Names[column].Length > 2 && IsSummaryName(columns.Names[column]))
            .ToDictionary(column => column, _ => "named as a summary");
        numeric.RemoveAll(found.ContainsKey);
        var cells = numeric.ToDictionary(column => column, column => columns.Sample(column).ToArray());
        Peel(numeric, cells, found);
        numeric.Reverse();
        Peel(numeric, cells, found);
        foreach (var (column, what) in found)
        {
            columns.LeaveOut(column, what);
        }

        if (found.Count > 0)
        {
            var names = found.Keys.Order().Select(column => columns.Names[column]).ToList();
            table.File.Warn(
                $"left out as summaries of the ratings: {Wording.List(names)}. "
                + "To choose for yourself, give --columns.");
        }
    }

    private static void Peel(List<int> numeric, Dictionary<int, string[]> cells, Dictionary<int, string> found)
    {
        for (var count = Math.Min(MaxAtAnEnd, numeric.Count - 2); count > 0; count--)
        {
            var rows = new Statistics[cells[numeric[0]].Length];
            foreach (var column in numeric[..^count])
            {
                for (var row = 0; row < rows.Length; row++)
                {
                    if (Cells.TryNumber(cells[column][row], out var rating))
                    {
                        rows[row] = rows[row].With(rating);
                    }
                }
            }

            var last = numeric[^count..]
                .ConvertAll(column => (Column: column, Statistic: StatisticIn(cells[column], rows)));
            if (last.TrueForAll(entry => entry.Statistic is not null))
            {
                last.ForEach(entry => found[entry.Column] = $"the {entry.Statistic} of the row's ratings");
                numeric.RemoveAll(found.ContainsKey);
                return;
            }
        }
    }

    private static string? StatisticIn(string[] cells, Statistics[] rows)
    {
        var rated = cells.Zip(rows).Where(row => row.Second.Count > 0).ToList();
        var telling = rated.Count(row => row.Second.Count > 1);
        var isPlain = rated.TrueForAll(row => row.First.Length == 1);
        var varies = rated.DistinctBy(row => row.First).Count() > 1;

        // Rows of summaries, at the foot, need not agree.
        var spared = isPlain && telling < 2 * FewestRows ? 0 : Math.Min(3, rated.Count / 4);
        return telling < FewestRows ? null : Statistics.Names.FirstOrDefault(name =>
            (telling >= FewestRowsOfWholeNumbers || !isPlain || (varies && name != Statistics.Mean))
            && rated.SkipLast(spared).All(row => row.Second.Is(name, row.First)));
    }
}
