namespace Ogive.Cli.Terminal;

/// <summary>
/// Fits columns to a width. Empty columns give way first, and then the widest texts. Where that is not enough, the
/// table is cut into parts that go one below the other, each led by the columns that name a row.
/// </summary>
internal static class TableLayout
{
    public const string Gap = "  ";

    /// <returns>Each part's columns with their widths. A part is too wide only if it cannot be cut further.</returns>
    public static IEnumerable<(TableColumn Column, int Width)[]> Fit(
        List<TableColumn> columns, int keyColumns, int? width)
    {
        if (width is not { } limit || TotalOf([.. columns.Select(column => column.Width)]) <= limit)
        {
            return [[.. columns.Select(column => (column, column.Width))]];
        }

        var hasRows = columns.Exists(column => !column.IsEmpty);
        var shown = columns.Where((column, place) => place < keyColumns || !column.IsEmpty || !hasRows).ToList();
        return Split(shown, keyColumns, limit).Select(part => Narrow(part, limit));
    }

    private static IEnumerable<List<TableColumn>> Split(List<TableColumn> columns, int keyColumns, int limit)
    {
        var keys = columns[..Math.Min(keyColumns, columns.Count)];
        List<TableColumn> part = [.. keys];
        foreach (var group in Groups(columns.Skip(keyColumns)))
        {
            var needed = TotalOf([.. part.Concat(group).Select(column => column.LeastWidth)]);
            if (needed > limit && part.Count > keys.Count)
            {
                yield return part;
                part = [.. keys];
            }

            part.AddRange(group);
        }

        yield return part;
    }

    /// <summary>The columns that must stay together, such as an estimate and its error.</summary>
    private static List<List<TableColumn>> Groups(IEnumerable<TableColumn> columns)
    {
        List<List<TableColumn>> groups = [];
        foreach (var column in columns)
        {
            if (groups.Count == 0 || column.Header is not ("se" or "sd" or "to" or "becomes" or ""))
            {
                groups.Add([]);
            }

            groups[^1].Add(column);
        }

        return groups;
    }

    private static (TableColumn, int)[] Narrow(List<TableColumn> columns, int limit)
    {
        int[] widths = [.. columns.Select(column => Math.Clamp(limit, column.LeastWidth, column.Width))];
        while (TotalOf(widths) > limit)
        {
            var yielding = Enumerable.Range(0, columns.Count).Where(place => widths[place] > columns[place].LeastWidth);
            if (!yielding.Any())
            {
                break;
            }

            widths[yielding.MaxBy(place => widths[place])]--;
        }

        return [.. columns.Zip(widths)];
    }

    private static int TotalOf(int[] widths) => widths.Sum() + (Gap.Length * (widths.Length - 1));
}
