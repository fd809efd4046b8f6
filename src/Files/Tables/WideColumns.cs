using System.Text;
using Ogive.Files.Readings;

namespace Ogive.Files.Tables;

/// <summary>Tells the columns of a matrix that hold values from those that describe its rows.</summary>
internal static class WideColumns
{
    /// <summary>With this many rows, a column of categories would have repeated one.</summary>
    private const int RowsToProveAnId = 12;

    /// <summary>A column whose texts stand on this many rows each, on average, sorts the rows and does not name them.</summary>
    private const int RowsToProveACategory = 4;

    private static readonly string[] Totals = ["total", "totals", "grandtotal"];
    private static readonly string[] Summaries = [.. Totals, "sum", "mean", "average"];

    /// <summary>Takes the columns that the user listed, before any can be given another role by its name.</summary>
    public static int[] Listed(Table table)
    {
        var (columns, options) = (table.Columns, table.File.Options);
        int[] listed = options.ValueColumns.Count == 0 && options.Reading is not null
            ? [.. columns.Free.Where(column => columns.Saved(column)?.Role != ColumnReading.Consulted)]
            : [.. options.ValueColumns.Select(name => columns.Require(name, "--columns")).Distinct()];
        Array.ForEach(listed, columns.Take);
        return listed;
    }

    /// <summary>Finds the column that names the rows, by its name or else as a leading column that cannot be values.</summary>
    public static int FindId(Table table, ColumnRole role)
    {
        var columns = table.Columns;
        var (id, hasRowNames) = (LikelyId(table, role), HasRowNames(table));
        var named = columns.Find(role);
        if (hasRowNames && named != 0)
        {
            columns.LeaveOut(0, "the rows' names or numbers");
        }

        columns.Assign(role, id, id == named ? null : "leads the table, and holds no values");
        return id;
    }

    /// <summary>The column that <see cref="FindId"/> would take.</summary>
    public static int LikelyId(Table table, ColumnRole role)
    {
        var columns = table.Columns;
        var texts = columns.Free.TakeWhile(column => !columns.IsNumeric(column));
        return columns.Has(role) ? columns.Match(role)
            : HasRowNames(table) ? 0
            : columns.Free.FirstOrDefault(Columns.None) != 0 ? Columns.None
            : texts.FirstOrDefault(column => !IsCategory(table, column), Columns.None);
    }

    /// <summary>Takes the remaining columns that can be values, and warns of the others.</summary>
    public static int[] Rest(Table table, string things)
    {
        var columns = table.Columns;
        var values = columns.Free.ToLookup(column => columns.IsNumeric(column) && !Summaries.Contains(columns.SimpleName(column)));
        if (!values[true].Any())
        {
            throw table.File.Fault(
                $"none of the columns {Wording.List(columns.Names)} holds numbers for {things}. "
                    + "Score the answers as numbers, or check --layout and --delimiter.");
        }

        if (values[false].Select(column => columns.Names[column]).ToList() is [_, ..] leftOut)
        {
            table.File.Warn($"left out as not {things}: {Wording.List(leftOut)}. To choose for yourself, give --columns.");
        }

        return [.. values[true]];
    }

    /// <param name="mayRepeat">Tells the names that several columns may share.</param>
    public static void CheckNames(Table table, int[] values, Predicate<string>? mayRepeat = null)
    {
        var seen = new HashSet<string>();
        foreach (var column in values)
        {
            table.Columns.TakeForValues(column);
            var name = table.Columns.Names[column];
            var fault = name == "" ? "has no name"
                : !seen.Add(name) && mayRepeat?.Invoke(name) != true ? $"repeats the name {Wording.Quote(name)}"
                : Encoding.UTF8.GetByteCount(name) > FileLimits.MaxIdBytes ? $"has a name longer than {FileLimits.MaxIdBytes} bytes"
                : null;
            if (fault is not null)
            {
                throw table.File.Fault(
                    Math.Max(table.Head.LastLine, 1),
                    $"column {column + 1} {fault}. Rename it, or leave it out with --ignore-columns {column + 1}.");
            }
        }

        table.NeedsEveryCell = true;
    }

    /// <summary>Rejects a row of totals, whose numbers would otherwise pass for someone's values.</summary>
    public static void CheckNotSummary(Table table, ReadOnlySpan<char> id, ColumnRole role)
    {
        // "Sum" and "mean" are fair names for the items of a test in arithmetic.
        if (id.Length is >= 3 and <= 12 && !char.IsAsciiDigit(id[^1]) && !table.File.Options.Columns.ContainsKey(role)
            && (role == ColumnRole.Item ? Totals : Summaries).Contains(ColumnRole.Simplify(id.ToString())))
        {
            table.Reject($"{Wording.Quote(id)} looks like a summary of the rows above. Remove the row, or give {role.Flag} if it is an id.");
        }
    }

    private static bool HasRowNames(Table table)
    {
        var (columns, rows) = (table.Columns, table.Head.Sample.Count);
        bool CountsRows() => columns.Sample(0).SequenceEqual(Enumerable.Range(1, rows).Select(row => $"{row}"));
        bool ProvesAnId() =>
            rows >= RowsToProveAnId ? columns.IsUnique(0) : rows >= RowsToProveAnId / 2 && CountsRows();
        return columns.Free.FirstOrDefault(Columns.None) == 0 && (columns.StartsWithRowNames || ProvesAnId());
    }

    private static bool IsCategory(Table table, int column) =>
        table.Head.Sample.Count >= Math.Max(RowsToProveAnId, RowsToProveACategory * table.Columns.Sample(column).Distinct().Count());
}
