using System.Text;
using Ogive.Files.Judging;
using Ogive.Files.Records;

namespace Ogive.Files.Tables;

/// <summary>
/// The data rows of a file, and their cells as ids and numbers. A cell that is not what was asked for makes its row bad, so a
/// reader takes all the cells it needs and then asks <see cref="IsSound"/>.
/// </summary>
internal sealed class Table : IDisposable
{
    private static readonly string[] Letters = [.. Enumerable.Range(0, 128).Select(letter => $"{(char)letter}")];

    private readonly string[] missingCodes;
    private readonly double[] missingNumbers;
    private readonly string[]? repeatableHeader;
    private readonly RecordReader records;

    public Table(InputFile file, TableKind kind)
    {
        (File, Head) = (file, new TableHead(file, kind));
        Columns = new Columns(file, Head, kind);
        missingCodes = [.. file.Options.MissingCodes];
        missingNumbers = [.. missingCodes.Select(code => Cells.TryNumber(code, out var number) ? number : double.NaN)];
        repeatableHeader = Head.Header?.All(Cells.IsNumber) == false ? Head.Header : null;
        records = file.OpenRecords();
    }

    public InputFile File { get; }

    public TableHead Head { get; }

    public Columns Columns { get; }

    public LeftOutRows LeftOut => Columns.LeftOut;

    /// <summary>Whether a row that stops short is bad. In a wide file, a lost cell would shift every value after it.</summary>
    public bool NeedsEveryCell { get; set; }

    public int Line => records.Line;

    /// <summary>The row's place among the data rows, good or bad, from 1.</summary>
    public int RowNumber { get; private set; }

    public bool IsSound { get; private set; }

    public ReadOnlySpan<char> this[int column] => records[column];

    public string[] Row() => records.Cells();

    /// <summary>Moves to the next row of the right shape. Rows of another shape are rejected on the way.</summary>
    public bool Read()
    {
        while (records.Read())
        {
            if (!IsData(records))
            {
                continue;
            }

            (IsSound, RowNumber) = (true, RowNumber + 1);
            if ((records.Fault ?? ShapeFault(records)) is not { } fault)
            {
                return true;
            }

            Reject(fault);
        }

        return false;
    }

    /// <summary>One column of the whole file, in a pass of its own that rejects nothing.</summary>
    public IEnumerable<string> Survey(int column)
    {
        using var pass = File.OpenRecords();
        while (pass.Read())
        {
            if (pass.Line > Head.LastLine && !IsMissing(pass[column]))
            {
                yield return pass[column].ToString();
            }
        }
    }

    /// <summary>
    /// The rows of the whole file that have no cell too many, in a pass of its own that rejects nothing.
    /// </summary>
    public IEnumerable<SurveyRow> Rows()
    {
        using var pass = File.OpenRecords();
        while (pass.Read())
        {
            if (IsData(pass) && (pass.Fault ?? ShapeFault(pass)) is null)
            {
                var cells = new string[pass.Count];
                for (var column = 0; column < cells.Length; column++)
                {
                    var cell = pass[column];
                    cells[column] = cell is [< (char)128 and var letter] ? Letters[letter] : cell.ToString();
                }

                yield return new SurveyRow(pass.Line, cells);
            }
        }
    }

    /// <summary>Counts the current row as no data, for a reason such as "marked as spam".</summary>
    public void LeaveOutRow(string reason) => LeftOut.Add(Line, reason);

    public void Reject(string reason)
    {
        IsSound = false;
        File.BadRows.Add(this, reason);
    }

    public bool IsMissing(ReadOnlySpan<char> cell)
    {
        foreach (var code in missingCodes)
        {
            if (cell.Equals(code, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return Cells.IsMissing(cell);
    }

    /// <summary>An id, which must be there. Any text is one, NA included.</summary>
    public ReadOnlySpan<char> Id(int column, ColumnRole role)
    {
        var id = Text(column, role);
        if (id.IsEmpty)
        {
            Reject($"the {role.Noun} is missing. Fill it in.");
        }
        else if (id is "NA")
        {
            File.Warn($"the {role.Noun} 'NA' was read as an id like any other. If it means that there is none, empty those cells.");
        }
        else if (Cells.IsRoundedBySpreadsheet(id))
        {
            File.Warn($"a spreadsheet has rounded some {role.Noun}s, as in 1.23457E+11, and may have merged them. Save them as text.");
        }
        else if (id.ContainsAnyInRange('\u0300', '\u036F'))
        {
            File.Warn($"some {role.Noun}s have accents as separate characters, and so differ from the same ids typed as usual.");
        }

        return id;
    }

    /// <summary>Text that the service can store. Empty where the cell or the column is absent.</summary>
    public ReadOnlySpan<char> Text(int column, ColumnRole role, int maxBytes = FileLimits.MaxIdBytes)
    {
        var text = this[column];
        if (text.Length * 3 > maxBytes && Encoding.UTF8.GetByteCount(text) > maxBytes)
        {
            Reject($"the {role.Noun} {Wording.Quote(text)} is longer than {maxBytes:N0} bytes. Shorten it.");
        }
        else if (text.Contains('\0'))
        {
            Reject($"the {role.Noun} holds a NUL character. Remove it.");
        }

        return text;
    }

    /// <summary>A number, or null where the cell is missing or bad.</summary>
    public double? Number(int column, string noun)
    {
        var cell = this[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        if (Cells.TryNumber(cell, out var number))
        {
            return missingNumbers.Length > 0 && missingNumbers.Contains(number) ? null : number;
        }

        if (!IsMissing(cell))
        {
            var place = ColumnRole.Simplify(noun) == Columns.SimpleName(column) || !Columns.HasHeader
                ? ""
                : $" under {Wording.Quote(Columns.Names[column])}";
            Reject($"the {noun} {Wording.Quote(cell)}{place} is not a number. Correct it.");
        }

        return null;
    }

    public double RequiredNumber(int column, string noun)
    {
        var number = Number(column, noun);
        if (number is null)
        {
            Reject($"the {noun} is missing. Fill it in.");
        }

        return number ?? 0;
    }

    /// <summary>Ends the pass that checks the file.</summary>
    public void Settle(long goodRows, string things, string? advice = null)
    {
        File.BadRows.Settle(goodRows, advice);
        if (goodRows == 0)
        {
            throw File.Fault($"there are no {things} in it. Check that it was saved in full.");
        }
    }

    public void Dispose() => records.Dispose();

    private bool IsData(RecordReader row) => row.Line > Head.LastLine && !row.IsBlankFrom(0) && !RepeatsHeader(row);

    // As where several exports were joined into one file.
    private bool RepeatsHeader(RecordReader row) =>
        repeatableHeader is { } header && row[0].SequenceEqual(header[0]) && row.Cells().AsSpan().SequenceEqual(header);

    private string? ShapeFault(RecordReader row)
    {
        if (row.Count > Head.Width && !row.IsBlankFrom(Head.Width))
        {
            return $"the row has {row.Count} cells where the table has {Head.Width}. "
                + "Put quotes around a cell that holds the delimiter.";
        }

        return NeedsEveryCell && row.Count < Head.Width && Head.Delimiter is not null
            ? $"the row has {Wording.Count(row.Count, "cell")} where the table has {Head.Width}. "
                + "Keep an empty cell for each missing value."
            : null;
    }
}
