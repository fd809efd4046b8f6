namespace Ogive.Files.Tables;

/// <summary>The first rows and columns of a table, with what a reader took each column for.</summary>
public sealed record TablePreview(IReadOnlyList<PreviewColumn> Columns, IReadOnlyList<string[]> Rows)
{
    public const int MaxRows = 8;
    public const int MaxColumns = 100;
    public const int MaxCellLength = 120;
}

/// <param name="Name">Its name in the header, or else its number.</param>
/// <param name="Use">The name of its role, <see cref="Value"/>, or null where it is not read.</param>
public sealed record PreviewColumn(string Name, string? Use)
{
    /// <summary>The use of a matrix's column, and of a bank's parameter.</summary>
    public const string Value = "value";
}
