using Ogive.Files.Codings;
using Ogive.Files.Tables;

namespace Ogive.Files.Readings;

/// <summary>What a file is read for.</summary>
public enum Content
{
    Ratings,
    Responses,
}

/// <summary>How one column is read.</summary>
/// <param name="Name">Its name in the header.</param>
/// <param name="Role">A <see cref="ColumnRole.Name"/>, or one of the constants here.</param>
public sealed record ColumnReading(string Name, string Role)
{
    /// <summary>The column is an item or a product, and holds its answers or ratings.</summary>
    public const string Values = "values";

    /// <summary>The column bears on how others are read, as a review's status or a surname does.</summary>
    public const string Consulted = "consulted";

    public const string None = "none";

    /// <summary>The id of its item, where that is not its name.</summary>
    public string? Item { get; init; }

    /// <summary>The column that has the right answer on each row.</summary>
    public string? KeyColumn { get; init; }

    /// <summary>Why it has its role, or what it is if it has none. A replay passes over it.</summary>
    public string? Evidence { get; init; }
}

/// <summary>
/// How a file is read: each column's role, each item's coding and the rows left out. It can be saved, edited, and
/// replayed on another file of the same layout. What is null is worked out from each file.
/// </summary>
public sealed record Reading
{
    public const int LatestFormat = 1;

    public int Format { get; init; } = LatestFormat;

    public Content? Holds { get; init; }

    public Layout? Layout { get; init; }

    public string? Encoding { get; init; }

    public string? Delimiter { get; init; }

    public string? Sheet { get; init; }

    public string? RowsKey { get; init; }

    public string? FixedWidth { get; init; }

    public int? HeaderLine { get; init; }

    public DateOrder? DateOrder { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public string? KeyRow { get; init; }

    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>The product of the ratings that name none.</summary>
    public string? Product { get; init; }

    public bool NoRater { get; init; }

    public bool KeepUnpublished { get; init; }

    /// <summary>Whether a name that stands on several rows is one person.</summary>
    public bool NamesAreIds { get; init; }

    public required IReadOnlyList<ColumnReading> Columns { get; init; }

    /// <summary>By item.</summary>
    public IReadOnlyDictionary<string, Coding>? Codings { get; init; }

    /// <summary>A replay finds such rows afresh.</summary>
    public IReadOnlyList<RowsLeftOut>? RowsLeftOut { get; init; }

    internal static Reading Of(InputFile file, Columns columns)
    {
        var options = file.Options;
        var readings = columns.Readings();
        var isWide = readings.Any(column => column.Role == ColumnReading.Values);
        var lacksRater = columns.Holds == Content.Ratings
            && !isWide
            && columns[ColumnRole.Rater] == Tables.Columns.None
            && columns[ColumnRole.Rating] != Tables.Columns.None;
        return new Reading
        {
            Holds = columns.Holds,
            Layout = file.HasItemsInRows
                ? Files.Layout.ItemsInRows
                : options.Layout ?? (isWide ? Files.Layout.Wide : Files.Layout.Long),
            Encoding = options.Encoding,
            Delimiter = options.Delimiter,
            Sheet = options.Sheet,
            RowsKey = options.RowsKey,
            FixedWidth = options.FixedWidth,
            HeaderLine = columns.HasHeader ? options.HeaderLine : 0,
            DateOrder = options.DateOrder,
            TimeUnit = options.TimeUnit,
            DecimalMark = options.DecimalMark,
            KeyRow = options.KeyRow,
            Missing = options.MissingCodes is [] ? null : options.MissingCodes,
            Product = options.Product,
            NoRater = options.NoRater || lacksRater,
            KeepUnpublished = options.KeepUnpublished,
            NamesAreIds = options.NamesAreIds,
            Columns = readings,
            Codings = columns.Codings.Count > 0 ? columns.Codings : null,
            RowsLeftOut = columns.LeftOut.All is [_, ..] rows ? rows : null,
        };
    }

    /// <summary>The options, with this reading's settings wherever they have none.</summary>
    internal ReadOptions Under(ReadOptions options) => options with
    {
        Layout = options.Layout ?? Layout,
        Encoding = options.Encoding ?? Encoding,
        Delimiter = options.Delimiter ?? Delimiter,
        Sheet = options.Sheet ?? Sheet,
        RowsKey = options.RowsKey ?? RowsKey,
        FixedWidth = options.FixedWidth ?? FixedWidth,
        HeaderLine = options.HeaderLine ?? HeaderLine,
        DateOrder = options.DateOrder ?? DateOrder,
        TimeUnit = options.TimeUnit ?? TimeUnit,
        DecimalMark = options.DecimalMark ?? DecimalMark,
        KeyRow = options.KeyRow ?? KeyRow,
        MissingCodes = [.. options.MissingCodes.Union(Missing ?? [])],
        Product = options.Product ?? Product,
        NoRater = options.NoRater || (NoRater && !options.Columns.ContainsKey(ColumnRole.Rater)),
        KeepUnpublished = options.KeepUnpublished || KeepUnpublished,
    };
}
