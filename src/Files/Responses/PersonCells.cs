using System.Text.RegularExpressions;
using Ogive.Estimation.Responses;
using Ogive.Files.Tables;

namespace Ogive.Files.Responses;

/// <summary>The cells that describe a row's person.</summary>
internal static partial class PersonCells
{
    // "None" is a likelier name for a control group than for a gap.
    public static bool IsNoGroup(Table table, ReadOnlySpan<char> group) =>
        table.IsMissing(group) && !group.Equals("none", StringComparison.OrdinalIgnoreCase);

    public static string? Group(this Table table)
    {
        var group = table.Text(table.Columns[ColumnRole.Group], ColumnRole.Group);
        if (group is "NA")
        {
            table.File.Warn("the group NA was read as no group. If it is one, give it another name.");
        }

        return IsNoGroup(table, group) ? null : group.ToString();
    }

    public static void RejectSecondGroup(this Table table, ReadOnlySpan<char> person, string earlier) =>
        table.Reject($"the person {Wording.Quote(person)} is already in the group {Wording.Quote(earlier)}. Give each person one group.");

    /// <summary>How many persons the row stands for.</summary>
    public static double PersonCount(this Table table)
    {
        var column = table.Columns[ColumnRole.Count];
        if (column == Columns.None)
        {
            return 1;
        }

        var cell = table[column].ToString();
        if (MayBeGrouped().IsMatch(cell) && DecimalMarkOf(table, cell) != (cell.Contains(',') ? DecimalMark.Comma : DecimalMark.Point))
        {
            cell = cell.Remove(cell.Length - 4, 1);
        }

        if (!Cells.TryNumber(cell, out var count) || count is < 0 or > ResponseDataBuilder.MaxWeight)
        {
            table.Reject($"the count {Wording.Quote(cell)} is not a number from 0 to {ResponseDataBuilder.MaxWeight:0e0}. Correct it.");
        }

        return count;
    }

    // Semicolons between cells go with a decimal comma. The mark that does not go with the delimiter is the doubtful one.
    private static DecimalMark DecimalMarkOf(Table table, string cell) =>
        table.File.Options.DecimalMark ?? (cell.Contains(','), table.Head.Delimiter == ";") switch
        {
            (true, true) => DecimalMark.Comma,
            (false, false) => DecimalMark.Point,
            _ => throw table.File.Fault(
                table.Line, $"the count {cell} may be in thousands or have three decimals. Give --decimal-mark point or --decimal-mark comma."),
        };

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex MayBeGrouped();
}
