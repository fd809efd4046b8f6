using System.Globalization;
using Ogive.Files.Records;

namespace Ogive.Files.Tables;

/// <summary>The top of a table: its header if it has one, where its data start, and a sample of them.</summary>
internal sealed class TableHead
{
    private const int SampleRows = 300;
    private const int SampleCells = 200_000;
    private const int MaxRowsAboveHeader = 30;

    private readonly TableKind kind;
    private readonly List<Row> rows = [];
    private readonly int usualWidth;
    private List<Row> sample;

    public TableHead(InputFile file, TableKind kind)
    {
        this.kind = kind;
        TakeSample(file);
        usualWidth = Math.Min(Commonest(rows.Skip(rows.Count / 2).Select(row => row.Cells.Length)), rows.Max(row => row.Extent));
        var header = file.Options.HeaderLine switch
        {
            null => FindHeader(),
            0 => -1,
            var line => rows[0].Line == line ? 0 : throw file.Fault($"--header-line {line} is empty or past the end. Count lines from 1."),
        };
        var above = header >= 0 ? header : rows.TakeWhile(IsTitle).Count();
        if (rows.Take(above).Any(row => !row.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)))
        {
            file.Warn($"{Wording.Count(above, "line")} above the table left out. If that is wrong, give --header-line.");
        }

        if (header < 0 && file.Options.HeaderLine is null && rows.Count > above + 1 && !HasDigit(rows[above])
            && rows.Skip(above + 1).All(HasDigit))
        {
            file.Warn($"line {rows[above].Line} was read as data. If it is a header, give --header-line and name the columns.");
        }

        var second = kind.HoldsAnswers && header >= 0 && CompletesHeader(header + 1) ? rows[header + 1].Cells : null;
        var firstData = header < 0 ? above
            : IsSurveyExport ? header + SurveyExport.HeaderRows
            : header + (second is null ? 1 : 2);
        sample = [.. rows.Skip(firstData).Where(row => header < 0 || !IsRepeatOf(rows[header], row))];
        Sample = sample.ConvertAll(row => row.Cells);
        LastLine = firstData > 0 ? rows[firstData - 1].Line : 0;
        Header = header < 0 ? null : LacksRowNameCell(rows[header].Cells) ? ["", .. rows[header].Cells] : rows[header].Cells;
        Header = second is null ? Header : HeaderNames.Joined(Header!, second);
        Width = Header?.Length ?? Commonest(Sample.Select(row => row.Length));
        while (Width > 1 && Header?[Width - 1] is null or "" && Sample.All(row => row.ElementAtOrDefault(Width - 1) is null or ""))
        {
            Width--;
        }
    }

    public string[]? Header { get; }

    /// <summary>The last line that is not data.</summary>
    public int LastLine { get; }

    /// <summary>The number of columns, without those that a delimiter at the end of each line makes.</summary>
    public int Width { get; }

    public IReadOnlyList<string[]> Sample { get; private set; }

    public IEnumerable<int> SampleLines => sample.Select(row => row.Line);

    /// <summary>Whether the sample is all of the table.</summary>
    public bool IsWhole { get; private set; }

    public string? Delimiter { get; private set; }

    private bool IsSurveyExport =>
        rows.Count >= SurveyExport.HeaderRows && SurveyExport.IsLastHeaderRow(rows[SurveyExport.HeaderRows - 1].Cells);

    /// <summary>Takes rows that proved to be no data out of the sample.</summary>
    public void Forget(Predicate<int> isLine)
    {
        sample = sample.FindAll(row => !isLine(row.Line));
        Sample = sample.ConvertAll(row => row.Cells);
    }

    private static int Commonest(IEnumerable<int> widths) =>
        widths.CountBy(width => width).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;

    // As where several exports were joined into one file.
    private static bool IsRepeatOf(Row header, Row row) =>
        row.Cells.SequenceEqual(header.Cells) && !header.Cells.All(Cells.IsNumber);

    private static bool HasDigit(Row row) => row.Cells.Any(cell => cell.Any(char.IsAsciiDigit));

    private static bool IsDistinct(IEnumerable<string> cells) => cells.CountBy(cell => cell).All(cell => cell.Value == 1);

    private void TakeSample(InputFile file)
    {
        using var records = file.OpenRecords();
        Delimiter = records.Delimiter;
        for (var cells = 0; rows.Count < SampleRows && (cells < SampleCells || rows.Count <= MaxRowsAboveHeader);)
        {
            if (IsWhole = !records.Read())
            {
                break;
            }

            if (records.Fault is null && !records.IsBlankFrom(0) && (records.Line == 0 || records.Line >= (file.Options.HeaderLine ?? 0)))
            {
                rows.Add(new Row(records.Line, records.Cells()));
                cells += records.Count;
            }
        }

        if (rows.Count == 0)
        {
            throw file.Fault("there is no table in it. Check that it was saved in full.");
        }
    }

    private int FindHeader()
    {
        if (rows[0].Line == 0 || IsSurveyExport)
        {
            return 0;
        }

        // Among the rows above the data, the one with the most known names, or failing that the most names.
        var best = rows.Take(MaxRowsAboveHeader).TakeWhile(row => !IsData(row))
            .Where(row => row.Names > 1 || row.Extent >= usualWidth)
            .MaxBy(row => (KnownNames(row) > 1 ? KnownNames(row) : 0, row.Names));
        if (best is null)
        {
            return -1;
        }

        // Where data may be all text, a header of unknown names needs more to show for itself.
        var below = rows.Where(row => row.Line > best.Line).ToList();
        var standsOut = best.Cells[0] == "" || (below.Count >= 3 && below.All(row => row.Cells.Take(2).Any(Cells.IsNumber)));
        return !kind.MayBeAllText || KnownNames(best) > 0 || standsOut ? rows.IndexOf(best) : -1;
    }

    private int KnownNames(Row row) => row.Cells.Count(kind.Knows);

    private bool IsData(Row row)
    {
        var isNote = row.Extent <= 2 && !Cells.IsNumber(row.Cells[0])
            && (usualWidth > 2 || rows.Take(MaxRowsAboveHeader).Any(later => later.Line > row.Line && KnownNames(later) > 1));
        return row.Cells.Any(Cells.IsNumber)
            ? !isNote && !HasNumbersForNames(row) && !(kind.HoldsAnswers && HasNamesAmongNumbers(row))
            : kind.HoldsAnswers && !isNote && Recurring(row).Count() * 2 > row.Extent;
    }

    // A grid's question stands over its first column alone, and each statement in a second row.
    private bool CompletesHeader(int place)
    {
        bool FillsAGap(string cell, int column) => cell != "" && rows[place - 1].Cells.ElementAtOrDefault(column) == "";
        return place + 2 < rows.Count
            && rows[place].Cells[0] == ""
            && !rows[place].Cells.Any(Cells.IsNumber)
            && rows[place].Cells.Where(FillsAGap).Any()
            && !Recurring(rows[place]).Any();
    }

    // Such as "name,id,Why?,1.0".
    private bool HasNamesAmongNumbers(Row row) =>
        row.Cells.Except(Recurring(row)).Count(kind.Knows) > 1
        && row.Cells.Count(Cells.IsNumber) > 1;

    /// <summary>The cells that stand again further down their columns, as answers do and names do not.</summary>
    private IEnumerable<string> Recurring(Row row)
    {
        var below = rows.Where(later => later.Line > row.Line && !later.Cells.SequenceEqual(row.Cells)).ToList();
        return row.Cells.Where((cell, column) =>
            cell != "" && below.Where(later => later.Cells.ElementAtOrDefault(column) == cell).Skip(1).Any());
    }

    // Such as "userId,1,2,3" above a matrix.
    private bool HasNumbersForNames(Row row)
    {
        var names = row.Cells[..row.Extent];
        var below = rows.Where(later => later.Line > row.Line).ToList();
        if (!IsDistinct(names) || names.Skip(1).Contains("") || names.Length < 3)
        {
            return false;
        }

        if (names[0] == "" ? names.Length > 4 || IsDistinct(below.Select(later => later.Cells[0])) : kind.Knows(names[0]))
        {
            return below.All(later => later.Cells[0] != "") || names[0] != "";
        }

        return kind.MayBeNumbered && names.Length > 3 && names[0] is "0" or "1"
            && names.Select((name, place) => name == (place + (names[0][0] - '0')).ToString(CultureInfo.InvariantCulture)).All(same => same)
            && below.Count > 0 && !below.Any(later => later.Cells.Skip(1).Contains(names[^1]));
    }

    private bool IsTitle(Row row) =>
        usualWidth > 1 && row.Extent == 1 && (row.Cells[0].AsSpan().ContainsAny(" =#") || !rows.Any(next => next.Line == row.Line + 1));

    // R's write.table gives the row names no cell in the header. An unquoted decimal comma also adds a cell, but not to unique rows.
    private bool LacksRowNameCell(string[] header) =>
        Sample.Count > 0 && Sample.All(row => row.Length == header.Length + 1) && Sample.Any(row => row[^1] != "")
        && IsDistinct(Sample.Select(row => row[0])) && (Delimiter != "," || Sample.Count >= 10 || Sample[0][0] == "1");

    private sealed record Row(int Line, string[] Cells)
    {
        /// <summary>The number of cells up to the last that is filled.</summary>
        public int Extent { get; } = Array.FindLastIndex(Cells, cell => cell != "") + 1;

        /// <summary>The number of different cells that are filled.</summary>
        public int Names => Cells.Distinct().Count(cell => cell != "");
    }
}
