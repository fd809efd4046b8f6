using Ogive.Files.Tables;

namespace Ogive.Files.Judging;

/// <summary>A row that a survey kept.</summary>
internal sealed record SurveyRow(int Line, string[] Cells)
{
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";
}

/// <summary>
/// What the columns of a wide table hold: the counts of their cells, and some rows from end to end. It covers the whole
/// file, or only its first rows.
/// </summary>
internal sealed class Survey
{
    /// <summary>How many of the first and of the last rows are always kept.</summary>
    public const int EdgeRows = 8;

    private const int MaxRows = 1000;
    private const int MinRows = 60;
    private const int MaxCells = 300_000;
    private const int MaxLabelledRows = 100;

    private readonly ValueCounts[] values;
    private readonly Dictionary<int, Profile> profiles = [];
    private readonly IReadOnlyList<string> missingCodes;

    /// <param name="table">The table.</param>
    /// <param name="whole">Whether to read all of it.</param>
    /// <param name="unfinished">Tells the rows that do not count.</param>
    public Survey(Table table, bool whole, RowFilter unfinished)
    {
        IsWhole = whole || table.Head.IsWhole;
        missingCodes = table.File.Options.MissingCodes;
        values = [.. table.Columns.Names.Select(_ => new ValueCounts())];
        var rows = whole && !table.Head.IsWhole
            ? table.Rows()
            : table.Head.Sample.Zip(table.Head.SampleLines, (cells, line) => new SurveyRow(line, cells));
        Rows = Keep(rows.Where(row => unfinished.ReasonFor(row) is null), table.File.Options.KeyRowId);
    }

    public bool IsWhole { get; }

    /// <summary>The rows kept, in order.</summary>
    public List<SurveyRow> Rows { get; }

    public int Width => values.Length;

    public Profile this[int column] => profiles.TryGetValue(column, out var profile)
        ? profile
        : profiles[column] = new Profile(values[column], missingCodes);

    public ValueCounts Values(int column) => values[column];

    public IEnumerable<string> Cells(int column) => Rows.Select(row => row[column]);

    /// <summary>Forgets a row that proved to be no data.</summary>
    public void Remove(SurveyRow row)
    {
        Rows.Remove(row);
        profiles.Clear();
        for (var column = 0; column < values.Length; column++)
        {
            values[column].Remove(row[column]);
        }
    }

    private List<SurveyRow> Keep(IEnumerable<SurveyRow> rows, string? keyRow)
    {
        var room = Math.Clamp(MaxCells / Math.Max(Width, 1), MinRows, MaxRows);
        List<SurveyRow> always = [];
        List<SurveyRow> spread = [];
        Queue<SurveyRow> last = [];
        var (seen, stride) = (0L, 1L);
        foreach (var row in rows)
        {
            for (var column = 0; column < values.Length; column++)
            {
                values[column].Add(row[column]);
            }

            if (seen < EdgeRows || (always.Count < MaxLabelledRows && RowLabels.Find(row, keyRow) is not null))
            {
                always.Add(row);
            }

            if (seen++ % stride == 0)
            {
                spread.Add(row);
            }

            if (spread.Count > room)
            {
                spread = [.. spread.Where((_, place) => place % 2 == 0)];
                stride *= 2;
            }

            last.Enqueue(row);
            if (last.Count > EdgeRows)
            {
                last.Dequeue();
            }
        }

        return [.. always.Concat(spread).Concat(last).DistinctBy(row => row.Line).OrderBy(row => row.Line)];
    }
}
