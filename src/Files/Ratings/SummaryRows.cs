using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Finds the rows of totals, averages and counts in a matrix of ratings.</summary>
internal sealed class SummaryRows(Table table, RatingMatrix matrix, RatingScale scale)
{
    private const int MaxLabelLength = 30;
    private const int FewestRowsAbove = 3;

    private readonly Statistics[] above = new Statistics[matrix.Values.Length];
    private int rows;

    /// <summary>
    /// Whether the current row sums up those above it. One that is only labelled so is a bad row, unless the user has
    /// named the column of ids.
    /// </summary>
    public bool LeavesOut()
    {
        var label = table[table.Columns[matrix.RowRole]].ToString();
        var isLabelled = label.Length is > 2 and <= MaxLabelLength
            && !char.IsAsciiDigit(label[^1])
            && SummaryColumns.IsSummaryName(label);
        var statistic = rows < (isLabelled ? 1 : FewestRowsAbove) ? null : Statistics.Names.FirstOrDefault(Holds);
        if (statistic is not null && (isLabelled || IsOffScale()))
        {
            table.LeaveOutRow($"the {statistic} of the rows above");
            table.File.Warn($"line {table.Line} was left out, as it holds the {statistic} of the rows above.");
            return true;
        }

        if (isLabelled && !table.File.Options.Columns.ContainsKey(matrix.RowRole))
        {
            table.Reject(
                $"{Wording.Quote(label)} looks like a summary of the other rows. "
                + $"Remove the row, or give {matrix.RowRole.Flag} {table.Columns[matrix.RowRole] + 1} if it is an id.");
        }

        rows++;
        return false;
    }

    /// <summary>Takes a rating of the current row, by its place among the matrix's columns.</summary>
    public void Add(int place, double rating) => above[place] = above[place].With(rating);

    private bool Holds(string statistic)
    {
        for (var place = 0; place < above.Length; place++)
        {
            if (!above[place].Is(statistic, table[matrix.Values[place]]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsOffScale() => matrix.Values.Any(
        column => Cells.TryNumber(table[column], out var number) && !scale.TryGetLevel(number, out _));
}
