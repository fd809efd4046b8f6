using Microsoft.Data.Sqlite;
using Npgsql;

namespace Ogive.Storage.Bulk;

/// <summary>An insert or upsert of many rows of one scope. PostgreSQL takes them as arrays or a binary copy.</summary>
internal sealed class BulkWrite<TRow>
{
    private const int MaxRowsPerStatement = 20_000;

    /// <summary>From here a copy, which PostgreSQL stores while it is still being sent, is worth its extra round trips.</summary>
    private const int MinRowsToCopy = 250;

    /// <summary>The parameters before it are the tenant, the owner and the mark.</summary>
    public const int FirstPlace = 4;

    private readonly Column<TRow>[] columns;
    private readonly string postgresOneSql;
    private readonly string postgresManySql;
    private readonly string? postgresCopySql;
    private readonly SqliteInsert<TRow> sqlite;

    /// <param name="owner">The name of the column after <c>tenant</c>.</param>
    /// <param name="onConflict">An <c>ON CONFLICT</c> clause or "". It may use the integer <c>@mark</c> that a commit passes.</param>
    public BulkWrite(string table, string owner, string onConflict, params Column<TRow>[] columns)
    {
        this.columns = columns;
        var target = $"{table} (tenant, {owner}, {string.Join(", ", columns.Select(column => column.Name))})";
        var insert = $"INSERT INTO {target}";
        postgresCopySql = onConflict.Length == 0 ? $"COPY {target} FROM STDIN (FORMAT binary)" : null;
        postgresOneSql = $"{insert} VALUES ($1, $2, {Places(place => $"${place}")}) {onConflict.Replace("@mark", "$3")}";
        postgresManySql = $"{insert} SELECT $1, $2, {Places(place => $"unnest(${place})")} {onConflict.Replace("@mark", "$3")}";
        sqlite = new(target, onConflict, columns);

        string Places(Func<int, string> each) => string.Join(", ", Enumerable.Range(FirstPlace, columns.Length).Select(each));
    }

    public bool ShouldCopy(int rows) => postgresCopySql is not null && rows >= MinRowsToCopy;

    public async Task CopyAsync(NpgsqlConnection connection, Scope scope, TRow[] rows, TimeSpan timeout)
    {
        await using var copy = await connection.BeginBinaryImportAsync(postgresCopySql!);
        copy.Timeout = timeout;
        foreach (var row in rows)
        {
            await copy.StartRowAsync();
            await copy.WriteAsync(scope.Tenant);
            await copy.WriteAsync(scope.Owner);
            foreach (var column in columns)
            {
                await column.CopyAsync(copy, row);
            }
        }

        await copy.CompleteAsync();
    }

    public void AddTo(NpgsqlBatch batch, Scope scope, ReadOnlySpan<TRow> rows, long mark)
    {
        for (var start = 0; start < rows.Length; start += MaxRowsPerStatement)
        {
            var part = rows.Slice(start, Math.Min(MaxRowsPerStatement, rows.Length - start));
            var command = new NpgsqlBatchCommand(part.Length == 1 ? postgresOneSql : postgresManySql);
            scope.AddTo(command.Parameters);
            command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = mark });
            foreach (var column in columns)
            {
                command.Parameters.Add(column.ToParameter(part));
            }

            batch.BatchCommands.Add(command);
        }
    }

    public void Run(SqliteConnection connection, Scope scope, ReadOnlySpan<TRow> rows, long mark) =>
        sqlite.Run(connection, scope, rows, mark);
}
