using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;

namespace Ogive.Storage.Databases;

/// <summary>The store that a cluster shares. Nothing connects until the first statement.</summary>
public sealed class PostgresDatabase : Database
{
    /// <summary>The advisory lock that migrations take: "ogive" in ASCII.</summary>
    private const long SchemaLock = 0x6F_67_69_76_65;

    private readonly NpgsqlDataSource membership;

    public PostgresDatabase(string connection)
    {
        var settings = PostgresSettings.Parse(connection);
        settings.ApplicationName = ClientName;
        DataSource = new NpgsqlSlimDataSourceBuilder(settings.ToString()) { Name = "ogive" }
            .EnableArrays().EnableRecords().EnableTransportSecurity().EnableIntegratedSecurity().Build();
        (settings.MinPoolSize, settings.MaxPoolSize) = (0, 3);
        membership = new NpgsqlSlimDataSourceBuilder(settings.ToString()) { Name = "membership" }
            .EnableTransportSecurity().EnableIntegratedSecurity().Build();
    }

    /// <summary>What PostgreSQL lists as the application name of these connections, and of no others.</summary>
    public string ClientName { get; } = $"ogive-{RandomNumberGenerator.GetHexString(12, lowercase: true)}";

    public override NpgsqlDataSource DataSource { get; }

    /// <summary>A few connections apart from the rest, so that a silo whose writes are queueing can still say that it is alive.</summary>
    public DbDataSource MembershipSource => membership;

    internal override string Dialect => "Postgres";

    /// <summary>Ends the connections of processes that were declared dead. A frozen one would otherwise hold its row locks for ever.</summary>
    public Task DisconnectAsync(string[] clientNames) => GuardAsync(async () =>
    {
        await using var connection = await membership.OpenConnectionAsync();
        return await connection.ExecuteAsync(
            """
            SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE application_name = ANY (string_to_array(@names, ',')) AND datname = current_database() AND usename = current_user
            """,
            ("names", string.Join(',', clientNames)));
    });

    public override async ValueTask DisposeAsync()
    {
        await DataSource.DisposeAsync();
        await membership.DisposeAsync();
    }

    internal override async Task LockSchemaAsync(DbConnection connection)
    {
        await using var command = connection.Command("SELECT pg_advisory_xact_lock(@key)", ("key", SchemaLock));
        command.CommandTimeout = Schema.MaxMigrationSeconds;
        await command.ExecuteNonQueryAsync();
    }

    // Unlike to_regclass, a query of the catalogue sees a table that another migration committed while this one waited.
    internal override Task<bool> HasTableAsync(DbConnection connection, string table) => connection.QueryFirstAsync(
        "SELECT 1 FROM pg_tables WHERE tablename = @table AND schemaname = ANY (current_schemas(false))", _ => true, ("table", table));

    private protected override async Task<T> RunAsync<T>(Access access, Func<DbConnection, Task<T>> work)
    {
        await using var connection = await DataSource.OpenConnectionAsync();
        if (access == Access.Read)
        {
            return await work(connection);
        }

        await using var transaction =
            await connection.BeginTransactionAsync(access == Access.Write ? IsolationLevel.ReadCommitted : IsolationLevel.RepeatableRead);
        var result = await work(connection);
        await transaction.CommitAsync();
        return result;
    }

    private protected override string? OutageIn(Exception failure)
    {
        switch (failure)
        {
            // By SQLSTATE class: connection, authorization, no such database, deadlock, resources, shutdown, system; and a read-only standby.
            case PostgresException refusal:
                return refusal.SqlState[..2] is "08" or "28" or "3D" or "40" or "53" or "57" or "58" || refusal.SqlState is "25006" or "55P03"
                    ? $"PostgreSQL refused: {refusal.MessageText}."
                    : null;
            case NpgsqlException or SocketException:
                return $"PostgreSQL cannot be reached: {failure.Message.TrimEnd('.')}.";
            default:
                return failure.InnerException is NpgsqlException cause ? OutageIn(cause) : null;
        }
    }
}
