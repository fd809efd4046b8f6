using Ogive.Storage.Databases;

namespace Ogive.Storage.Tenants;

public static class TenantUsage
{
    /// <summary>The entries ever added to the logs of a tenant's present pools and banks.</summary>
    public static Task<long> CountEventsAsync(this Database database, string tenant) => database.ReadAsync(connection => connection.QueryFirstAsync(
        """
        SELECT CAST(coalesce(sum(sequence), 0) AS bigint)
        FROM (SELECT sequence FROM pools WHERE tenant = @tenant UNION ALL SELECT sequence FROM banks WHERE tenant = @tenant) AS logs
        """,
        row => row.GetInt64(0),
        ("tenant", tenant)));
}
