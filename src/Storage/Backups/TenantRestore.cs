using System.Data.Common;
using Npgsql;
using Ogive.Estimation;
using Ogive.Storage.Bulk;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Backups;

/// <summary>Puts a backup into a store that has nothing of the tenant, in one transaction, which commits once the last checksum has held.</summary>
/// <param name="tenant">The name that the tenant gets.</param>
/// <param name="edit">Sees, and may change, each row on its way in.</param>
public sealed class TenantRestore(BackupReader backup, string tenant, Action<BackupRow>? edit = null)
{
    /// <summary>Silos cache by the ids of pools and banks, so one that goes back in time must come back under a new id.</summary>
    private readonly Dictionary<long, object> newIds = [];

    public async Task<BackupSummary> RunAsync(Database database, CancellationToken cancellation = default)
    {
        try
        {
            await database.WriteAsync(async connection =>
            {
                if (await TenantTable.HasRowsAsync(connection, tenant))
                {
                    throw Taken();
                }

                foreach (var (table, row) in backup.Tables())
                {
                    RowLoader.Load(connection, table.Name, await ColumnsOfAsync(connection, table, row), tenant, RowsOf(table, row, cancellation));
                }
            });
        }
        catch (PostgresException raced) when (raced.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw Taken();
        }

        return backup.Summary;
    }

    /// <summary>By name, so that a column added since the backup takes its default.</summary>
    private async Task<(string Name, Type Type)[]> ColumnsOfAsync(DbConnection connection, TenantTable table, BackupRow row)
    {
        var known = (await table.ColumnsAsync(connection)).ToDictionary();
        return Array.ConvertAll(row.Columns, name =>
            (name, known.GetValueOrDefault(name) ?? throw backup.Newer($"the column {table.Name}.{name}")));
    }

    private IEnumerable<object?[]> RowsOf(TenantTable table, BackupRow row, CancellationToken cancellation)
    {
        var owner = Array.IndexOf(row.Columns, table.OwnerId);
        while (backup.TryRead(row))
        {
            cancellation.ThrowIfCancellationRequested();
            if (owner >= 0 && row.Values[owner] is long id)
            {
                row.Values[owner] = newIds.TryGetValue(id, out var given) ? given : newIds[id] = Scope.New(tenant).Owner;
            }

            edit?.Invoke(row);
            yield return row.Values;
        }
    }

    private InvalidInputException Taken() => new(
        $"The store already has a tenant {tenant}, and a restore overwrites nothing. "
        + $"Give another name with --as, or first run `ogive tenant delete {tenant}`.");
}
