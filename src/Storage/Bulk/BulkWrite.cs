using Microsoft.Data.Sqlite;
using Npgsql;
using SQLitePCL;

namespace Ogive.Storage.Bulk;

/// <summary>An insert or upsert of many rows of one scope: as arrays on PostgreSQL, through one prepared statement on SQLite.</summary>
internal sealed class BulkWrite<TRow>
{
    private const int MaxRowsPerStatement = 20_000;

    private readonly Column<TRow>[] columns;
    private readonly string postgresSql;
    private readonly string sqliteSql;

    /// <param name="owner">The name of the column after <c>tenant</c>.</param>
    /// <param name="onConflict">An <c>ON CONFLICT</c> clause or "". It may use the integer <c>@mark</c> that a commit passes.</param>
    public BulkWrite(string table, string owner, string onConflict, params Column<TRow>[] columns)
    {
        this.columns = columns;
        var insert = $"INSERT INTO {table} (tenant, {owner}, {List(name => name)})";
        var places = string.Join(", ", columns.Select((_, index) => $"?{index + 4}"));
        postgresSql = $"{insert} SELECT @tenant, @owner, {List(name => $"unnest(@{name}_values)")} {onConflict}";
        sqliteSql = $"{insert} VALUES (?1, ?2, {places}) {onConflict.Replace("@mark", "?3")}";

        string List(Func<string, string> each) => string.Join(", ", columns.Select(column => each(column.Name)));
    }

    public void AddTo(NpgsqlBatch batch, Scope scope, ReadOnlySpan<TRow> rows, long mark)
    {
        for (var start = 0; start < rows.Length; start += MaxRowsPerStatement)
        {
            var command = new NpgsqlBatchCommand(postgresSql);
            command.Parameters.Add(new NpgsqlParameter<string>("tenant", scope.Tenant));
            command.Parameters.Add(new NpgsqlParameter<long>("owner", scope.Owner));
            command.Parameters.Add(new NpgsqlParameter<long>("mark", mark));
            foreach (var column in columns)
            {
                command.Parameters.Add(column.ToArray(rows.Slice(start, Math.Min(MaxRowsPerStatement, rows.Length - start))));
            }

            batch.BatchCommands.Add(command);
        }
    }

    public void Run(SqliteConnection connection, Scope scope, ReadOnlySpan<TRow> rows, long mark)
    {
        var handle = connection.Handle;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(handle, sqliteSql, out var prepared), handle);
        using var statement = prepared;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_bind_text(statement, 1, scope.Tenant), handle);
        SqliteException.ThrowExceptionForRC(raw.sqlite3_bind_int64(statement, 2, scope.Owner), handle);
        SqliteException.ThrowExceptionForRC(raw.sqlite3_bind_int64(statement, 3, mark), handle);
        foreach (var row in rows)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                SqliteException.ThrowExceptionForRC(columns[column].Bind(statement, column + 4, row), handle);
            }

            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), handle);
            SqliteException.ThrowExceptionForRC(raw.sqlite3_reset(statement), handle);
        }
    }
}
