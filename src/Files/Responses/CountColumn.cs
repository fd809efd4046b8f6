using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>
/// Finds the column that says how many persons a row stands for. "Weight", "frequency" and "n" are also what a health
/// questionnaire might call an item, and "count" a test of arithmetic.
/// </summary>
internal static class CountColumn
{
    private const int RowsToDoubtACount = 30;
    private const int MaxItemCodes = 12;

    /// <returns>The column, if it is only named like a count and is an item.</returns>
    public static IEnumerable<int> Find(Table table, Survey survey)
    {
        var columns = table.Columns;
        var column = columns.Match(ColumnRole.Count);
        if (column == Columns.None || columns[ColumnRole.Count] != Columns.None || !columns.IsNumeric(column))
        {
            return [];
        }

        var name = Wording.Quote(columns.Names[column]);
        var others = columns.Free.Where(other => other != column).ToList();
        var hasCodes = others.SelectMany(columns.Sample).ToHashSet().IsSupersetOf(columns.Sample(column));
        var isSurelyNamed = columns.SimpleName(column) is "count" or "counts" or "freq";
        if (columns.IsBinary(column) || (hasCodes && !isSurelyNamed))
        {
            table.File.Warn($"the column {name} was read as an item. If it counts persons, give --count-column.");
            columns.Take(column);
            return [column];
        }

        if (IsBodyWeight(columns, column))
        {
            columns.LeaveOut(column, "describes the person");
            table.File.Warn(
                $"the column {name} was left out as a body's weight. If it counts persons, give --count-column.");
            return [];
        }

        if (hasCodes && LooksLikeAnItem(survey, column, others))
        {
            string[] reference = [columns.Reference(column)];
            var kept = table.File.Options.KeptColumns.Concat(reference);
            throw table.File.Fault(
                $"the column {name} has the items' codes, but is named as a count of persons. "
                + $"If it is an item, give {Wording.Flag("--keep-columns", kept)}. "
                + $"If it is a count, give {Wording.Flag(ColumnRole.Count.Flag, reference)}.");
        }

        if (isSurelyNamed)
        {
            columns.Find(ColumnRole.Count);
            return [];
        }

        columns.Assign(ColumnRole.Count, column);
        table.File.Warn($"the column {name} was read as how many persons a row stands for.");
        return [];
    }

    private static bool IsBodyWeight(Columns columns, int column) => columns.Names
        .Where(other => other == columns.Names[column] || columns.SimpleName(column) == "weight")
        .SelectMany(HeaderWords.Words)
        .Any(word => word is "kg" or "lb" or "lbs" or "height" or "bmi");

    // Where patterns are so many that their counts stay small, most of them were given once.
    private static bool LooksLikeAnItem(Survey survey, int column, List<int> others)
    {
        double HighestCode(int other) => survey[other] is { Distinct: <= MaxItemCodes } codes ? codes.Highest : 0;
        return survey.Rows.Count >= RowsToDoubtACount
            && survey[column].Numbers.GetValueOrDefault(1) * 2 < survey[column].Given
            && survey[column].Highest <= others.Max(HighestCode);
    }
}
