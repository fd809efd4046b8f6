using Ogive.Estimation;

namespace Ogive.Files.Records;

/// <summary>One pass over a file as rows of text cells, with no notion yet of headers or meanings.</summary>
internal abstract class RecordReader(InputFile file) : IDisposable
{
    /// <summary>The line that the row starts on, from 1. 0 for a header that the file only implies.</summary>
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>Why the row could not be split into cells, if it could not.</summary>
    public string? Fault { get; protected set; }

    /// <summary>Null where cells are not delimited, so that a row cannot have lost or gained one.</summary>
    public virtual string? Delimiter => null;

    protected InputFile File => file;

    /// <summary>
    /// A cell without the space around it; empty past the row's end. Valid until the next cell is asked for.
    /// </summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = (uint)column < (uint)Count ? Cell(column) : default;
            return cell is [] or [> '\'' and <= '~'] or [> '\'' and <= '~', .., > '"' and <= '~'] ? cell : Tidy(cell);
        }
    }

    public static InvalidInputException LineTooLong(InputFile file, long line) => file.Fault(
        line,
        $"the line is longer than the limit of {FileLimits.MaxLineCharacters:N0} characters. "
            + "Check for a missing closing quote or missing line ends.");

    public static InvalidInputException TooWide(InputFile file, long line) => file.Fault(
        line,
        $"the table has more than the limit of {FileLimits.MaxColumns:N0} columns. "
            + "Save it in long form, one value to a row.");

    public bool Read()
    {
        Fault = null;
        if (!Next())
        {
            return false;
        }

        RequireWidth(Count);
        return Line <= FileLimits.MaxLines
            ? true
            : throw file.Fault($"it has more than the limit of {FileLimits.MaxLines:N0} lines. Split it.");
    }

    public string[] Cells()
    {
        var cells = new string[Count];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }

    public bool IsBlankFrom(int first)
    {
        for (var column = first; column < Count; column++)
        {
            if (!this[column].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    public abstract void Dispose();

    protected abstract bool Next();

    protected abstract ReadOnlySpan<char> Cell(int column);

    protected void RequireWidth(int columns)
    {
        if (columns > FileLimits.MaxColumns)
        {
            throw TooWide(file, Math.Max(Line, 1));
        }
    }

    // Joined files leave byte-order marks inside, fixed-width exports leave NULs, and DOS ends a file with Ctrl+Z.
    private static ReadOnlySpan<char> Tidy(ReadOnlySpan<char> cell) =>
        FormulaGuard.Remove(cell.Trim("\uFEFF\0\u001A").Trim());
}
