using Ogive.Cli.Terminal;
using Ogive.Grains.Tenants;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;

namespace Ogive.Cli.Backups;

/// <summary>What is said of a backup that has been written, checked or restored.</summary>
internal static class BackupReport
{
    public static string Describe(BackupSummary backup) =>
        $"the tenant {backup.Header.Tenant} as of {backup.Header.Time:u} ({Count(backup, "pools", "pool")}, {Count(backup, "banks", "bank")}, "
        + $"{Count(backup, "sessions", "session")}, {backup.Rows.Values.Sum():N0} rows in all)";

    public static object JsonOf(BackupSummary backup, string tenant, string? key = null) =>
        new { tenant, time = backup.Header.Time.UtcDateTime, release = backup.Header.Release, rows = backup.Rows, key };

    /// <summary>A store that is full must still give up its backup, so a failure here is only a warning.</summary>
    public static async Task AuditAsync(Database database, string tenant, string action, BackupSummary backup)
    {
        try
        {
            await new AuditLog(database, TimeProvider.System)
                .AddOperatorsAsync(tenant, action, $"backup:{backup.Header.Tenant}@{backup.Header.Time.UtcDateTime:s}Z");
        }
        catch (StorageUnavailableException failure)
        {
            Output.Warn($"This could not be entered in the audit log. {failure.Message}");
        }
    }

    private static string Count(BackupSummary backup, string table, string noun) =>
        backup.Rows.GetValueOrDefault(table) is var count && count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";
}
