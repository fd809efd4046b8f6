using Ogive.Files.Readings;

namespace Ogive.Files.Tables;

/// <summary>Cuts a table's first rows down to a preview, with what each column is used for.</summary>
internal static class ColumnPreviews
{
    public static TablePreview Of(string[] names, ColumnReading[] readings, TableHead head)
    {
        PreviewColumn Column(string name, int column) =>
            new(head.Header is null ? $"Column {column + 1}" : name, UseOf(readings[column]));
        return new TablePreview(
            [.. Cut(names).Select(Column)],
            [.. head.Sample.Take(TablePreview.MaxRows).Select(Cut)]);
    }

    private static string? UseOf(ColumnReading column) => column.Role switch
    {
        ColumnReading.Values => PreviewColumn.Value,
        ColumnReading.None or ColumnReading.Consulted => null,
        var role => role,
    };

    private static string[] Cut(string[] row) =>
        [.. row.Take(TablePreview.MaxColumns).Select(cell => Wording.Shorten(cell, TablePreview.MaxCellLength))];
}
