using Microsoft.Data.Sqlite;
using Npgsql;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Bulk;

/// <summary>
/// One writer's transaction. It starts with an update that matches one row only while the writer is current, and lands whole or
/// not at all. On PostgreSQL all of it, commit included, is one round trip, unless it has enough rows to copy.
/// </summary>
/// <param name="fence">An <c>UPDATE ... WHERE sequence = @expected</c> of the scope's own row.</param>
internal sealed class FencedCommit(Scope scope, string fence, params (string Name, object? Value)[] fenceParameters)
{
    private const string FencedState = "OG001";
    private const int TimeoutSeconds = 600;

    private readonly List<Step> steps = [];

    public FencedCommit Write<TRow>(BulkWrite<TRow> write, TRow[] rows, long mark = 0)
    {
        if (rows.Length > 0)
        {
            steps.Add(new(batch => write.AddTo(batch, scope, rows, mark), OnSqlite, write.ShouldCopy(rows.Length) ? CopyAsync : null));
        }

        return this;

        Task CopyAsync(NpgsqlConnection connection) => write.CopyAsync(connection, scope, rows, TimeSpan.FromSeconds(TimeoutSeconds));

        Task OnSqlite(SqliteConnection connection)
        {
            write.Run(connection, scope, rows, mark);
            return Task.CompletedTask;
        }
    }

    /// <summary>Adds a statement that may use <c>@tenant</c> and <c>@owner</c> beside its own parameters.</summary>
    public FencedCommit Execute(string sql, params (string Name, object? Value)[] parameters)
    {
        steps.Add(new(batch => batch.BatchCommands.Add(Command(sql, parameters)), connection => connection.ExecuteAsync(sql, scope.And(parameters))));
        return this;
    }

    /// <summary>Returns false, having changed nothing, if another writer has committed since this one read its sequence number.</summary>
    public Task<bool> RunAsync(Database database) => database switch
    {
        SqliteDatabase => database.WriteAsync(connection => RunAsync((SqliteConnection)connection)),
        _ when steps.Exists(step => step.Copy is not null) => database.WriteAsync(connection => RunAsync((NpgsqlConnection)connection)),

        // The statements of one batch share an implicit transaction, so no BEGIN or COMMIT is sent.
        _ => database.ReadAsync(connection => RunAsync((NpgsqlConnection)connection)),
    };

    private async Task<bool> RunAsync(NpgsqlConnection connection)
    {
        await using var batch = new NpgsqlBatch(connection) { Timeout = TimeoutSeconds };
        batch.BatchCommands.Add(Command($"WITH moved AS ({fence} RETURNING 1) SELECT require_fence(count(*)) FROM moved", fenceParameters));
        try
        {
            foreach (var step in steps)
            {
                if (step.Copy is null)
                {
                    step.Postgres(batch);
                    continue;
                }

                await SendAsync(batch);
                await step.Copy(connection);
            }

            await SendAsync(batch);
            return true;
        }
        catch (PostgresException refusal) when (refusal.SqlState == FencedState)
        {
            // The error has aborted the transaction, so its commit rolls back.
            return false;
        }
    }

    private static async Task SendAsync(NpgsqlBatch batch)
    {
        if (batch.BatchCommands.Count > 0)
        {
            await batch.ExecuteNonQueryAsync();
            batch.BatchCommands.Clear();
        }
    }

    private async Task<bool> RunAsync(SqliteConnection connection)
    {
        if (await connection.ExecuteAsync(fence, scope.And(fenceParameters)) != 1)
        {
            return false;
        }

        foreach (var step in steps)
        {
            await step.Sqlite(connection);
        }

        return true;
    }

    private NpgsqlBatchCommand Command(string sql, (string Name, object? Value)[] parameters)
    {
        var command = new NpgsqlBatchCommand(sql);
        foreach (var (name, value) in scope.And(parameters))
        {
            command.Parameters.AddWithValue(name, value ?? DBNull.Value);
        }

        return command;
    }

    /// <param name="Copy">Where there is one, it takes the place of <paramref name="Postgres"/>.</param>
    private sealed record Step(Action<NpgsqlBatch> Postgres, Func<SqliteConnection, Task> Sqlite, Func<NpgsqlConnection, Task>? Copy = null);
}
