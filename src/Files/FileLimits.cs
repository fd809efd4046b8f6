namespace Ogive.Files;

/// <summary>The limits on every file that is read.</summary>
public static class FileLimits
{
    /// <summary>The default of <see cref="ReadOptions.MaxBytes"/>.</summary>
    public const long MaxBytes = 64L << 30;

    public const int MaxLineCharacters = 1 << 20;
    public const int MaxColumns = 20_000;
    public const int MaxLines = 2_000_000_000;

    /// <summary>Tables of real data pack by a factor of 3 to 50. Deflate's own limit is about 1,000.</summary>
    public const int MaxExpansion = 200;

    /// <summary>Up to this many unpacked bytes, any expansion is harmless.</summary>
    public const long FreeExpansionBytes = 32 << 20;

    /// <summary>A workbook's shared text is held in memory whole, as is an old binary workbook.</summary>
    public const int MaxWorkbookTextBytes = 256 << 20;

    /// <summary>What describes the columns of a Parquet or SPSS file is held in memory whole.</summary>
    public const int MaxMetadataBytes = 64 << 20;

    /// <summary>An SPSS file's value labels, counted once for each variable that has them.</summary>
    public const int MaxValueLabels = 2_000_000;

    /// <summary>A Parquet file is decoded one row group at a time.</summary>
    public const int MaxRowGroupBytes = 1 << 30;

    /// <summary>A table with its items in rows is held in memory whole, at four bytes a cell.</summary>
    public const int MaxTransposedCells = 20_000_000;

    /// <summary>The different texts in such a table, each held once.</summary>
    public const int MaxTransposedTextBytes = 64 << 20;

    public const int MaxBankJsonCharacters = 64 << 20;

    /// <summary>In UTF-8, as the API counts them.</summary>
    public const int MaxIdBytes = 256;

    public const int MaxTitleBytes = 1024;

    /// <summary>How many bad rows a message spells out. All are counted, and all go to the rejects file.</summary>
    public const int MaxReportedRows = 20;
}
