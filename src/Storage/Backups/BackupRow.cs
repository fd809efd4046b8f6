namespace Ogive.Storage.Backups;

/// <summary>The row of a table that a reader stands on. A value is null, a long, a double, a string or an array of bytes.</summary>
public sealed class BackupRow(string table, string[] columns)
{
    public string Table => table;

    internal string[] Columns => columns;

    internal object?[] Values { get; } = new object?[columns.Length];

    public object? this[string column]
    {
        get => Values[Array.IndexOf(columns, column)];
        set => Values[Array.IndexOf(columns, column)] = value;
    }
}
