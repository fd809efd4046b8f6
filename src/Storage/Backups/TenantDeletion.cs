using System.Data.Common;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Backups;

/// <summary>
/// Removes every row of a tenant, whether or not servers are running. The first transaction puts all of it out of reach,
/// and a deletion that is cut short after that is finished by the next.
/// </summary>
public static class TenantDeletion
{
    private const int MaxSweeps = 10;

    /// <summary>Gateways honour a key for two seconds more, and its last calls may start grains.</summary>
    private static readonly TimeSpan TimeForKeysToEnd = TimeSpan.FromSeconds(2);

    /// <summary>Returns the number of rows removed.</summary>
    public static async Task<long> RunAsync(Database database, string tenant)
    {
        var rows = await database.WriteAsync(async connection =>
        {
            await TenantBackup.RequireKnownSchemaAsync(connection);
            return await TenantTable.HasRowsAsync(connection, tenant)
                ? await DeleteAsync(connection, tenant, TenantTable.Named)
                : throw TenantBackup.NoTenant(tenant);
        });

        var evictions = new Evictions(database);
        var isServed = (await evictions.SilosAsync()).Count > 0;
        await Task.Delay(isServed ? TimeForKeysToEnd : TimeSpan.Zero);

        // A grain may store something as it stops, so the store is swept until an eviction has left nothing behind.
        for (var sweep = 0; sweep < MaxSweeps; sweep++)
        {
            var evicted = await evictions.EvictAsync(tenant);
            var swept = await database.WriteAsync(async connection => await TenantTable.HasRecordAsync(connection, tenant)
                ? throw new InvalidInputException($"The tenant {tenant} was created again while it was being deleted. Delete it once more.")
                : await DeleteAsync(connection, tenant, TenantTable.All));
            rows += swept;
            if (!evicted)
            {
                break;
            }

            if (swept == 0 || !isServed)
            {
                await database.ScrubAsync();
                return rows;
            }
        }

        throw new TimeoutException($"The tenant {tenant} is gone, but a silo has not let go of it. Restart the silos, and delete it once more.");
    }

    private static async Task<long> DeleteAsync(DbConnection connection, string tenant, IEnumerable<TenantTable> tables)
    {
        var rows = 0L;
        foreach (var table in tables)
        {
            await using var command = connection.Command($"DELETE {table.Rows}", ("tenant", tenant));
            command.CommandTimeout = Schema.MaxMigrationSeconds;
            rows += await command.ExecuteNonQueryAsync();
        }

        return rows;
    }
}
