namespace Ogive.Cli.Terminal;

/// <summary>
/// A command's table. It is printed to fit a terminal; into a pipe it goes whole, one line to a row, so that it can be
/// searched; and under <c>--csv</c> it is CSV.
/// </summary>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<object?[]> rows = [];

    /// <summary>What <c>--csv-table</c> calls it, in a command that has several.</summary>
    public string? Name { get; init; }

    /// <summary>A line to set above it, after an empty one.</summary>
    public string? Heading { get; init; }

    /// <summary>How many columns name a row. They are repeated where the table is printed in parts.</summary>
    public int KeyColumns { get; init; } = 1;

    /// <summary>The CSV form, headers first, where a program needs other columns than a reader does.</summary>
    public IEnumerable<object?[]>? CsvRows { get; init; }

    /// <summary>
    /// Adds a row. Numbers are set right, fractions to three decimals; null is an empty cell.
    /// A string may be shortened to fit, so numbers that are already written out go in as a <see cref="Figure"/>.
    /// </summary>
    public void Add(params object?[] cells) => rows.Add(cells);

    public void Print()
    {
        if (CsvOutput.TryWrite(Name, CsvRows ?? rows.Prepend([.. CsvHeaders.Of(headers)])))
        {
            return;
        }

        if (Heading is not null)
        {
            Output.Line($"\n{Heading}");
        }

        var stream = CsvOutput.IsOn ? Console.OpenStandardError() : Console.OpenStandardOutput();
        using var output = new StreamWriter(stream, Console.OutputEncoding);
        Write(output, TerminalWidth.Find());
    }

    /// <param name="width">In the terminal's cells, or null for no limit.</param>
    public void Write(TextWriter output, int? width)
    {
        List<TableColumn> columns =
            [.. headers.Select((header, place) => new TableColumn(header, rows.ConvertAll(row => row[place])))];
        foreach (var (index, part) in TableLayout.Fit(columns, KeyColumns, width).Index())
        {
            if (index > 0)
            {
                output.WriteLine();
            }

            for (var line = 0; line <= rows.Count; line++)
            {
                var cells = part.Select(placed => placed.Column.Set(line, placed.Width));
                output.WriteLine(string.Join(TableLayout.Gap, cells).TrimEnd());
            }
        }
    }
}
