using Npgsql;
using SQLitePCL;

namespace Ogive.Storage.Bulk;

/// <summary>One column of many rows, handed to either engine without boxing a value.</summary>
internal abstract class Column<TRow>(string name)
{
    public string Name => name;

    public static Column<TRow> Text(string name, Func<TRow, string?> get) =>
        new Typed<string?>(name, get, (statement, index, value) => raw.sqlite3_bind_text(statement, index, value));

    public static Column<TRow> Bytes(string name, Func<TRow, byte[]?> get) =>
        new Typed<byte[]?>(name, get, (statement, index, value) => raw.sqlite3_bind_blob(statement, index, value));

    public static Column<TRow> Integer(string name, Func<TRow, long?> get) =>
        new Typed<long?>(name, get, (statement, index, value) => raw.sqlite3_bind_int64(statement, index, value.GetValueOrDefault()));

    /// <summary>For a column of 32 bits. A binary copy converts nothing.</summary>
    public static Column<TRow> SmallInteger(string name, Func<TRow, int?> get) =>
        new Typed<int?>(name, get, (statement, index, value) => raw.sqlite3_bind_int(statement, index, value.GetValueOrDefault()));

    public static Column<TRow> Real(string name, Func<TRow, double?> get) =>
        new Typed<double?>(name, get, (statement, index, value) => raw.sqlite3_bind_double(statement, index, value.GetValueOrDefault()));

    /// <summary>The column as one positional PostgreSQL parameter: an array, or for one row the value itself.</summary>
    public abstract NpgsqlParameter ToParameter(ReadOnlySpan<TRow> rows);

    public abstract Task CopyAsync(NpgsqlBinaryImporter copy, TRow row);

    /// <summary>Binds one row's value to a SQLite parameter that is null, and returns SQLite's result code.</summary>
    public abstract int Bind(sqlite3_stmt statement, int index, TRow row);

    public abstract object? ValueOf(TRow row);

    private sealed class Typed<TValue>(string name, Func<TRow, TValue> get, Func<sqlite3_stmt, int, TValue, int> bind) : Column<TRow>(name)
    {
        public override NpgsqlParameter ToParameter(ReadOnlySpan<TRow> rows)
        {
            if (rows is [var only])
            {
                return new NpgsqlParameter<TValue> { TypedValue = get(only) };
            }

            var values = new TValue[rows.Length];
            for (var row = 0; row < values.Length; row++)
            {
                values[row] = get(rows[row]);
            }

            return new NpgsqlParameter<TValue[]> { TypedValue = values };
        }

        public override Task CopyAsync(NpgsqlBinaryImporter copy, TRow row) => get(row) is { } value ? copy.WriteAsync(value) : copy.WriteNullAsync();

        public override int Bind(sqlite3_stmt statement, int index, TRow row) =>
            get(row) is { } value ? bind(statement, index, value) : raw.SQLITE_OK;

        public override object? ValueOf(TRow row) => get(row);
    }
}
