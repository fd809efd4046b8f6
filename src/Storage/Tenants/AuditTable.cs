using System.Globalization;
using System.Security.Cryptography;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tenants;

/// <param name="Id">Starts with the entry's time, so ids sort by time.</param>
public sealed record AuditRow(string Id, string Actor, string Peer, string Action, string Resource, string Outcome)
{
    private const int TimeDigits = 16;

    public DateTimeOffset Time => new(long.Parse(Id.AsSpan(0, TimeDigits), NumberStyles.HexNumber, CultureInfo.InvariantCulture), TimeSpan.Zero);

    public static string NewId(DateTimeOffset time) => $"{time.UtcTicks:x16}{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
}

public sealed class AuditTable(Database database)
{
    /// <summary>An id that sorts after every other.</summary>
    public const string End = "g";

    private static readonly TimeSpan Retention = TimeSpan.FromDays(400);

    /// <summary>Adds an entry, and drops those of its tenant that are past their retention.</summary>
    public Task AddAsync(string tenant, AuditRow row) => database.WriteAsync(connection => connection.ExecuteAsync(
        """
        DELETE FROM audit_entries WHERE tenant = @tenant AND id < @oldest;
        INSERT INTO audit_entries (tenant, id, actor, peer, action, resource, outcome)
        VALUES (@tenant, @id, @actor, @peer, @action, @resource, @outcome)
        """,
        ("tenant", tenant),
        ("oldest", AuditRow.NewId(row.Time - Retention)),
        ("id", row.Id),
        ("actor", row.Actor),
        ("peer", row.Peer),
        ("action", row.Action),
        ("resource", row.Resource),
        ("outcome", row.Outcome)));

    public Task EndAsync(string tenant, string id, string resource, string outcome) => database.WriteAsync(connection => connection.ExecuteAsync(
        "UPDATE audit_entries SET resource = @resource, outcome = @outcome WHERE tenant = @tenant AND id = @id",
        ("tenant", tenant),
        ("id", id),
        ("resource", resource),
        ("outcome", outcome)));

    /// <summary>The entries before an id, newest first.</summary>
    public Task<List<AuditRow>> ListAsync(string tenant, string before, int limit) => database.ReadAsync(connection => connection.QueryAsync(
        """
        SELECT id, actor, peer, action, resource, outcome FROM audit_entries
        WHERE tenant = @tenant AND id < @before ORDER BY id DESC LIMIT @limit
        """,
        row => new AuditRow(row.GetString(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)),
        ("tenant", tenant),
        ("before", before),
        ("limit", limit)));
}
