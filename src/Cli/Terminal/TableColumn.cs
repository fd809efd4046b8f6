using Spectre.Console;

namespace Ogive.Cli.Terminal;

/// <summary>A table's column as text, with how narrow it may be. Widths are in the terminal's cells.</summary>
internal sealed class TableColumn
{
    /// <summary>Less of a name than this seldom tells it from the next.</summary>
    private const int LeastTextWidth = 16;

    private readonly string[] lines;
    private readonly bool isSetLeft;

    public TableColumn(string header, List<object?> cells)
    {
        Header = header;
        lines = [Output.Printable(header), .. cells.Select(Format)];
        isSetLeft = cells.Exists(cell => cell is string or Figure);
        var widths = Array.ConvertAll(lines, line => line.GetCellWidth());
        Width = widths.Max();
        var uncut = widths.Skip(1).Where((_, row) => cells[row] is not string).DefaultIfEmpty().Max();
        LeastWidth = Math.Max(uncut, Math.Min(Width, LeastTextWidth));
    }

    public string Header { get; }

    public bool IsEmpty => lines.Skip(1).All(line => line.Length == 0);

    /// <summary>The width that shows every cell whole.</summary>
    public int Width { get; }

    /// <summary>The width that shows every number whole, and enough of the header and of each text.</summary>
    public int LeastWidth { get; }

    /// <summary>One cell, shortened or padded to the width. Line 0 is the header.</summary>
    public string Set(int line, int width)
    {
        var text = width < Width ? Ellipsis.Shorten(lines[line], width) : lines[line];
        var gap = new string(' ', Math.Max(0, width - text.GetCellWidth()));
        return isSetLeft ? text + gap : gap + text;
    }

    private static string Format(object? cell) => cell switch
    {
        double number => $"{number:0.000}",
        int or long => $"{cell:N0}",
        Figure figure => Output.Printable(figure.Text),
        _ => Output.Printable($"{cell}"),
    };
}
