using Ogive.Storage.Databases;

namespace Ogive.Storage.State;

/// <summary>One grain's state, as JSON in UTF-8. Its version rises with every write, from 1.</summary>
public sealed record GrainStateRow(string Tenant, string StateName, string GrainKey, int Version, byte[] Payload);

/// <summary>The rows behind Orleans' grain storage, for an operator's commands, which run without a silo.</summary>
public sealed class GrainStateTable(Database database)
{
    private const string Columns = "tenant, state_name, grain_key, version, payload";

    public Task<GrainStateRow?> FindAsync(string tenant, string stateName, string grainKey) =>
        database.ReadAsync(connection => connection.QueryFirstAsync(
            $"SELECT {Columns} FROM grain_states WHERE tenant = @tenant AND state_name = @name AND grain_key = @key",
            RowOf,
            ("tenant", tenant),
            ("name", stateName),
            ("key", grainKey)));

    /// <summary>The states named <c>tenant</c>, of which each tenant has one, in order of tenant.</summary>
    public Task<List<GrainStateRow>> ListTenantsAsync(string after, int limit) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT {Columns} FROM grain_states WHERE state_name = 'tenant' AND tenant > @after ORDER BY tenant LIMIT @limit",
            RowOf,
            ("after", after),
            ("limit", limit)));

    /// <summary>Stores a row if it is the next version of the stored one, and says whether it was.</summary>
    public Task<bool> TryWriteAsync(GrainStateRow row) => database.WriteAsync(async connection => 1 == await connection.ExecuteAsync(
        row.Version == 1
            ? $"INSERT INTO grain_states ({Columns}) VALUES (@tenant, @name, @key, @version, @payload) ON CONFLICT DO NOTHING"
            : """
              UPDATE grain_states SET version = @version, payload = @payload
              WHERE tenant = @tenant AND state_name = @name AND grain_key = @key AND version = @version - 1
              """,
        ("tenant", row.Tenant),
        ("name", row.StateName),
        ("key", row.GrainKey),
        ("version", row.Version),
        ("payload", row.Payload)));

    private static GrainStateRow RowOf(System.Data.Common.DbDataReader row) =>
        new(row.GetString(0), row.GetString(1), row.GetString(2), row.GetInt32(3), row.GetFieldValue<byte[]>(4));
}
