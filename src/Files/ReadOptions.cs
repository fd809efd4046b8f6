using Ogive.Files.Codings;
using Ogive.Files.Readings;
using Ogive.Files.Tables;

namespace Ogive.Files;

/// <summary>Whether a row holds one event, or all the events of one rater or person.</summary>
public enum Layout
{
    /// <summary>One rating or response to a row.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The field's word for this shape of table.")]
    Long,

    /// <summary>A column to each product or item.</summary>
    Wide,

    /// <summary>A wide file on its side: a row to each item, and a column to each person.</summary>
    ItemsInRows,
}

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What a bare number in the time column counts.</summary>
public enum TimeUnit
{
    Seconds,
    Milliseconds,

    /// <summary>Days since 30 December 1899, as spreadsheets keep dates.</summary>
    SpreadsheetDays,
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>How to read a file. Whatever is left null is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The encoding of a file that has no byte-order mark and is not UTF-8.</summary>
    public string? Encoding { get; init; }

    /// <summary>One character, or <c>::</c>. A space stands for any run of spaces.</summary>
    public string? Delimiter { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The key of a JSON object under which the rows are, with points between nested keys.</summary>
    public string? RowsKey { get; init; }

    /// <summary>Where the id and the answers are on lines that have no delimiter, as the user wrote it.</summary>
    public string? FixedWidth { get; init; }

    /// <summary>The line that names the columns, or 0 where none does.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>Columns by name, or by number from 1.</summary>
    public IReadOnlyDictionary<ColumnRole, string> Columns { get; init; } = new Dictionary<ColumnRole, string>();

    /// <summary>Whether a name in <see cref="Columns"/> may be meant for another file, so that its absence here is no fault.</summary>
    public bool ColumnsAreHints { get; init; }

    /// <summary>The only columns of a wide file that are items or products.</summary>
    public IReadOnlyList<string> ValueColumns { get; init; } = [];

    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>
    /// Columns of a wide file that are items, whatever their values suggest. The others are judged as usual.
    /// </summary>
    public IReadOnlyList<string> KeptColumns { get; init; } = [];

    /// <summary>
    /// Further spellings of a missing value, such as 9 or -99. With <c>none</c>, no other code is in doubt.
    /// </summary>
    public IReadOnlyList<string> MissingCodes { get; init; } = [];

    /// <summary>Each item's right answer.</summary>
    public IReadOnlyDictionary<string, string>? AnswerKey { get; init; }

    /// <summary>The id on the row that holds the key, or <c>none</c> if no row in doubt does.</summary>
    public string? KeyRow { get; init; }

    /// <summary>The labels of each scale, lowest first.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Categories { get; init; } = [];

    /// <summary>The items whose scale runs the other way, as an <see cref="ItemList"/>.</summary>
    public string? Reverse { get; init; }

    public BlankMeaning? Blank { get; init; }

    /// <summary>The codings under which earlier files were stored, by item.</summary>
    public IReadOnlyDictionary<string, Coding>? EarlierCodings { get; init; }

    /// <summary>A saved reading to replay. The other options come before it.</summary>
    public Reading? Reading { get; init; }

    /// <summary>The product of the ratings that name none.</summary>
    public string? Product { get; init; }

    /// <summary>Whether every rating is anonymous, so that no column is read as the rater.</summary>
    public bool NoRater { get; init; }

    /// <summary>Whether to read the reviews that a shop has marked as spam or not approved.</summary>
    public bool KeepUnpublished { get; init; }

    public Layout? Layout { get; init; }

    public DateOrder? DateOrder { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Whether to read on past bad rows. Otherwise one bad row refuses the whole file.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Opens the writer that skipped rows go to, as CSV. Called at the first such row, if there is one.</summary>
    public Func<TextWriter>? OpenRejects { get; init; }

    /// <summary>Is told, once each, what the reader assumed or left out.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Is told in a line or two what was read.</summary>
    public Action<string>? Tell { get; init; }

    /// <summary>The most bytes a file may hold, unpacked.</summary>
    public long MaxBytes { get; init; } = FileLimits.MaxBytes;

    /// <summary>The most ratings or responses to import from one file, which bounds the temporary files.</summary>
    public long MaxEvents { get; init; } = FileLimits.MaxLines;

    /// <summary>The most distinct ids in a file to import, or in one of titles or groups, which bounds the memory.</summary>
    public int MaxIds { get; init; } = 100_000_000;

    public CancellationToken Cancellation { get; init; }

    /// <summary>The id of a row that the file must have.</summary>
    internal string? KeyRowId => KeyRow == "none" ? null : KeyRow;

    /// <summary>Whether the user has said that a name is always one person.</summary>
    internal bool NamesAreIds => Columns.ContainsKey(ColumnRole.Person) || Reading?.NamesAreIds == true;
}
