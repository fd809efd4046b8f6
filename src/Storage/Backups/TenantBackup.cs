using System.Data.Common;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Backups;

/// <summary>Copies all that a tenant owns to a file, as of one moment, beside any writers. The file is the same from either engine.</summary>
public static class TenantBackup
{
    public static Task<BackupSummary> WriteAsync(Database database, string tenant, Stream file, CancellationToken cancellation = default) =>
        database.ReadSnapshotAsync(async connection =>
        {
            var release = typeof(TenantBackup).Assembly.GetName().Version!.ToString(fieldCount: 3);
            var header = new BackupHeader(tenant, DateTimeOffset.UtcNow, release, await RequireKnownSchemaAsync(connection));
            if (!await TenantTable.HasRecordAsync(connection, tenant))
            {
                throw NoTenant(tenant);
            }

            var (backup, rows) = (new BackupWriter(file, header), new Dictionary<string, long>());
            foreach (var table in TenantTable.All)
            {
                rows[table.Name] = await CopyAsync(connection, tenant, table, backup, cancellation);
            }

            backup.Finish();
            return new BackupSummary(header, rows);
        });

    internal static InvalidInputException NoTenant(string tenant) =>
        new($"There is no tenant {tenant}. `ogive tenant list` shows those there are.");

    /// <summary>
    /// The store's migrations. A server may run beside one that it does not know, but a backup or deletion would miss its tables.
    /// </summary>
    internal static async Task<List<string>> RequireKnownSchemaAsync(DbConnection connection)
    {
        var applied = await connection.QueryAsync("SELECT name FROM schema_migrations ORDER BY name", row => row.GetString(0));
        return UnknownAmong(applied) is { } migration
            ? throw new InvalidInputException(
                $"The database has the migration {migration}, which this version of Ogive does not know. Use the version that migrated it.")
            : applied;
    }

    internal static string? UnknownAmong(IEnumerable<string> migrations) =>
        migrations.FirstOrDefault(name => typeof(Schema).Assembly.GetManifestResourceInfo($"Sqlite/{name}") is null);

    private static async Task<long> CopyAsync(
        DbConnection connection, string tenant, TenantTable table, BackupWriter backup, CancellationToken cancellation)
    {
        string[] columns = [.. (await table.ColumnsAsync(connection)).Select(column => column.Name).Order(StringComparer.Ordinal)];
        backup.BeginTable(table.Name, columns);

        await using var command =
            connection.Command($"SELECT {string.Join(", ", columns)} {table.Rows} ORDER BY {table.Order}", ("tenant", tenant));
        command.CommandTimeout = Schema.MaxMigrationSeconds;
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var (values, count) = (new object[columns.Length], 0L);
        for (; await reader.ReadAsync(cancellation); count++)
        {
            reader.GetValues(values);
            backup.WriteRow(values);
        }

        return count;
    }
}
