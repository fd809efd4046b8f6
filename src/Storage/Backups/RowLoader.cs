using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using NpgsqlTypes;
using Ogive.Storage.Databases;
using SQLitePCL;

namespace Ogive.Storage.Backups;

/// <summary>
/// Adds any number of rows to a table, in the caller's transaction: by COPY on PostgreSQL, through one prepared statement on SQLite.
/// </summary>
internal static class RowLoader
{
    /// <param name="columns">Those after <c>tenant</c>, with their types in the store.</param>
    public static void Load(DbConnection connection, string table, (string Name, Type Type)[] columns, string tenant, IEnumerable<object?[]> rows)
    {
        var target = $"{table} (tenant, {string.Join(", ", columns.Select(column => column.Name))})";
        if (connection is NpgsqlConnection postgres)
        {
            Copy(postgres, target, Array.ConvertAll(columns, column => column.Type == typeof(int)), tenant, rows);
        }
        else
        {
            Insert((SqliteConnection)connection, target, columns.Length, tenant, rows);
        }
    }

    private static void Copy(NpgsqlConnection connection, string target, bool[] isNarrow, string tenant, IEnumerable<object?[]> rows)
    {
        using var copy = connection.BeginBinaryImport($"COPY {target} FROM STDIN (FORMAT BINARY)");
        copy.Timeout = TimeSpan.FromSeconds(Schema.MaxMigrationSeconds);
        foreach (var row in rows)
        {
            copy.StartRow();
            copy.Write(tenant, NpgsqlDbType.Text);
            for (var column = 0; column < row.Length; column++)
            {
                Write(copy, row[column], isNarrow[column]);
            }
        }

        copy.Complete();
    }

    private static void Write(NpgsqlBinaryImporter copy, object? value, bool isNarrow)
    {
        switch (value)
        {
            case long integer when isNarrow:
                copy.Write(checked((int)integer), NpgsqlDbType.Integer);
                break;
            case long integer:
                copy.Write(integer, NpgsqlDbType.Bigint);
                break;
            case double real:
                copy.Write(real, NpgsqlDbType.Double);
                break;
            case string text:
                copy.Write(text, NpgsqlDbType.Text);
                break;
            case byte[] bytes:
                copy.Write(bytes, NpgsqlDbType.Bytea);
                break;
            default:
                copy.WriteNull();
                break;
        }
    }

    private static void Insert(SqliteConnection connection, string target, int width, string tenant, IEnumerable<object?[]> rows)
    {
        var (handle, places) = (connection.Handle, string.Join(", ", Enumerable.Repeat("?", 1 + width)));
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(handle, $"INSERT INTO {target} VALUES ({places})", out var prepared), handle);
        using var statement = prepared;
        SqliteException.ThrowExceptionForRC(Bind(statement, 1, tenant), handle);
        foreach (var row in rows)
        {
            for (var column = 0; column < width; column++)
            {
                SqliteException.ThrowExceptionForRC(Bind(statement, column + 2, row[column]), handle);
            }

            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), handle);
            SqliteException.ThrowExceptionForRC(raw.sqlite3_reset(statement), handle);
        }
    }

    private static int Bind(sqlite3_stmt statement, int place, object? value) => value switch
    {
        long integer => raw.sqlite3_bind_int64(statement, place, integer),
        double real => raw.sqlite3_bind_double(statement, place, real),
        string text => raw.sqlite3_bind_text(statement, place, text),
        byte[] bytes => raw.sqlite3_bind_blob(statement, place, bytes),
        _ => raw.sqlite3_bind_null(statement, place),
    };
}
