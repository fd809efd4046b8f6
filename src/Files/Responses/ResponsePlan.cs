using Ogive.Files.Codings;
using Ogive.Files.Judging;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>What a survey of a response table found, by which its rows are then read.</summary>
/// <param name="Items">A wide table's items in order, or those of a long one that the survey met.</param>
/// <param name="IsWide">Whether each item has a column.</param>
internal sealed record ResponsePlan(List<ItemAnswers> Items, bool IsWide)
{
    /// <summary>Whether the survey covered the whole file, and not only its first rows.</summary>
    public required bool IsWhole { get; init; }

    /// <summary>Whether any choice rests on what the rest of the file could overturn.</summary>
    public bool NeedsWholeFile { get; init; }

    public MarginRows? Margins { get; init; }

    public RowFilter? Filter { get; init; }

    /// <summary>The ids under which a long table has the key.</summary>
    public HashSet<string>? KeyRows { get; init; }

    /// <summary>The ids under which a long table has each person's totals.</summary>
    public HashSet<string>? TotalItems { get; init; }

    public PersonChoice Person { get; init; } = new();

    /// <summary>A column of times that only its values show, and that gives no event its time.</summary>
    public int OrderColumn { get; init; } = Columns.None;

    /// <summary>The column of the dates when each row ended, or else of its attempt or time of day.</summary>
    public static int LikelyOrder(Table table, bool personsRepeat)
    {
        var columns = table.Columns;
        if (columns[ColumnRole.Time] != Columns.None)
        {
            return Columns.None;
        }

        bool IsOfTimes(int column) =>
            TextKind.AreTimes(columns.Sample(column).Where(cell => !Cells.IsMissing(cell)))
            && columns.Sample(column).Distinct().Skip(1).Any()
            && !HeaderWords.IsBirthday(columns.Names[column]);
        bool IsOfAttempts(int column) => HeaderWords.IsAttempt(columns.Names[column]) && columns.IsNumeric(column);
        bool IsOfClockTimes(int column) =>
            !HeaderWords.IsDuration(columns.Names[column])
            && columns.Sample(column).All(cell => cell.Count(':') == 2 && WrittenDate.TimeOfDay().IsMatch(cell));
        var others = columns.Free.Where(_ => personsRepeat).ToList();
        return columns.Free.Where(IsOfTimes)
            .OrderBy(column => HeaderWords.IsStart(columns.Names[column]))
            .Concat(others.Where(IsOfAttempts))
            .Concat(others.Where(IsOfClockTimes))
            .FirstOrDefault(Columns.None);
    }
}
