using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Ogive.Storage.Bulk;

/// <summary>A <see cref="BulkWrite{TRow}"/> on SQLite, within a transaction that is rolled back if it throws.</summary>
internal sealed class SqliteInsert<TRow>
{
    /// <summary>One statement keeps its cursors open from row to row, which saves a seventh of an append.</summary>
    private const int RowsPerGroup = 50;

    /// <summary>Fewer rows do not repay the compiling of a long statement.</summary>
    private const int MinRowsToGroup = 500;

    private readonly Column<TRow>[] columns;
    private readonly string oneSql;
    private readonly Lazy<string>? groupSql;

    /// <param name="target">The table and its columns, of which the tenant and the owner come first.</param>
    /// <param name="onConflict">An <c>ON CONFLICT</c> clause or "".</param>
    /// <param name="columns">The other columns.</param>
    public SqliteInsert(string target, string onConflict, Column<TRow>[] columns)
    {
        this.columns = columns;
        oneSql = $"INSERT INTO {target} VALUES {ValuesOf(0)} {onConflict.Replace("@mark", "?3")}";

        // A statement that may have to undo its own earlier rows journals every page. OR FAIL leaves that to the
        // transaction. An upsert has no such form, so its rows go one at a time.
        var values = Enumerable.Range(0, RowsPerGroup).Select(ValuesOf);
        groupSql = onConflict.Length == 0
            ? new(() => $"INSERT OR FAIL INTO {target} VALUES {string.Join(", ", values)}")
            : null;
    }

    public void Run(SqliteConnection connection, Scope scope, ReadOnlySpan<TRow> rows, long mark)
    {
        if (groupSql is not null && rows.Length >= MinRowsToGroup)
        {
            var grouped = rows.Length - (rows.Length % RowsPerGroup);
            Run(connection, groupSql.Value, RowsPerGroup, scope, rows[..grouped], mark);
            rows = rows[grouped..];
        }

        Run(connection, oneSql, 1, scope, rows, mark);
    }

    private void Run(SqliteConnection connection, string sql, int step, Scope scope, ReadOnlySpan<TRow> rows, long mark)
    {
        var handle = connection.Handle;
        Check(raw.sqlite3_prepare_v2(handle, sql, out var prepared));
        using var statement = prepared;
        for (var start = 0; start < rows.Length; start += step)
        {
            Check(raw.sqlite3_clear_bindings(statement));
            Check(raw.sqlite3_bind_text(statement, 1, scope.Tenant));
            Check(raw.sqlite3_bind_int64(statement, 2, scope.Owner));
            Check(raw.sqlite3_bind_int64(statement, 3, mark));
            var place = BulkWrite<TRow>.FirstPlace;
            foreach (var row in rows.Slice(start, step))
            {
                foreach (var column in columns)
                {
                    Check(column.Bind(statement, place++, row));
                }
            }

            Check(raw.sqlite3_step(statement));
            Check(raw.sqlite3_reset(statement));
        }

        void Check(int result) => SqliteException.ThrowExceptionForRC(result, handle);
    }

    private string ValuesOf(int row)
    {
        var places = Enumerable.Range(BulkWrite<TRow>.FirstPlace + (row * columns.Length), columns.Length);
        return $"(?1, ?2, {string.Join(", ", places.Select(place => $"?{place}"))})";
    }
}
