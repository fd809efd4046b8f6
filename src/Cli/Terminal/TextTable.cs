using Spectre.Console;

namespace Ogive.Cli.Terminal;

/// <summary>A table of plain text, one line to a row however narrow the terminal, so that it can be piped and searched.</summary>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<string[]> rows = [headers];
    private readonly bool[] holdsText = new bool[headers.Length];

    /// <summary>Adds a row. Numbers are set right, fractions to three decimals; null is an empty cell.</summary>
    public void Add(params object?[] cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            holdsText[column] |= cells[column] is string;
        }

        rows.Add([.. cells.Select(Format)]);
    }

    public void Print()
    {
        var widths = headers.Select((_, column) => rows.Max(row => row[column].GetCellWidth())).ToArray();
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding);
        foreach (var row in rows)
        {
            output.WriteLine(string.Join("  ", row.Select((cell, column) => Pad(cell, widths[column], holdsText[column]))).TrimEnd());
        }
    }

    private static string Format(object? cell) => cell switch
    {
        double number => $"{number:0.000}",
        int or long => $"{cell:N0}",
        _ => Output.Printable($"{cell}"),
    };

    private static string Pad(string cell, int width, bool setLeft)
    {
        var gap = new string(' ', width - cell.GetCellWidth());
        return setLeft ? cell + gap : gap + cell;
    }
}
