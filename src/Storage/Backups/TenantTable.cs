using System.Data.Common;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Backups;

/// <summary>A table whose rows belong to tenants, by its column <c>tenant</c>.</summary>
/// <param name="Order">The rest of its key.</param>
/// <param name="OwnerId">The column that holds the id of a pool or bank, if any.</param>
/// <param name="Condition">True of every row, and needed for PostgreSQL to use a partial index.</param>
internal sealed record TenantTable(string Name, string Order, string? OwnerId = null, string Condition = "TRUE")
{
    /// <summary>The tables in which things are found by name. Without its rows here, nothing of a tenant can be reached.</summary>
    public static IReadOnlyList<TenantTable> Named { get; } =
    [
        new("grain_states", "state_name, grain_key"),
        new("pools", "name", "id"),
        new("banks", "name", "id"),
        new("sessions", "bank, test, session"),
        new("reminders", "grain_id, name"),
        new("audit_entries", "id"),
    ];

    /// <summary>All that a backup holds and a deletion removes.</summary>
    public static IReadOnlyList<TenantTable> All { get; } =
    [
        .. Named,
        new("pool_models", "pool, sequence", "pool"),
        new("rating_log", "pool, sequence", "pool", "sequence >= 0"),
        new("raters", "pool, id", "pool"),
        new("products", "pool, id", "pool"),
        new("product_categories", "pool, category, product", "pool"),
        new("catalogue_log", "pool, sequence, product", "pool"),
        new("rating_alerts", "pool, id", "pool"),
        new("refinement_chunks", "pool, name, number", "pool"),
        new("bank_versions", "bank, number", "bank"),
        new("bank_publications", "bank, sequence", "bank"),
        new("response_log", "bank, sequence", "bank", "sequence >= 0"),
        new("examinees", "bank, id", "bank"),
        new("bank_items", "bank, id", "bank"),
        new("item_codings", "bank, item", "bank"),
        new("populations", "bank", "bank"),
    ];

    /// <summary>The FROM and WHERE clauses that select the rows of <c>@tenant</c>.</summary>
    public string Rows => $"FROM {Name} WHERE tenant = @tenant AND {Condition}";

    /// <summary>Whether the tenant has its record, which holds its keys. Rows may outlast it while it is being deleted.</summary>
    public static Task<bool> HasRecordAsync(DbConnection connection, string tenant) =>
        connection.QueryFirstAsync("SELECT 1 FROM grain_states WHERE tenant = @tenant AND state_name = 'tenant'", _ => true, ("tenant", tenant));

    public static async Task<bool> HasRowsAsync(DbConnection connection, string tenant) => await connection.QueryFirstAsync(
        $"SELECT 1 WHERE {string.Join(" OR ", All.Select(table => $"EXISTS (SELECT 1 {table.Rows})"))}", _ => true, ("tenant", tenant));

    /// <summary>The columns other than <c>tenant</c>, as the store has them.</summary>
    public async Task<List<(string Name, Type Type)>> ColumnsAsync(DbConnection connection)
    {
        await using var command = connection.Command($"SELECT * FROM {Name} LIMIT 0");
        await using var reader = await command.ExecuteReaderAsync();
        var columns = Enumerable.Range(0, reader.FieldCount).Select(index => (Name: reader.GetName(index), reader.GetFieldType(index)));
        return [.. columns.Where(column => column.Name != "tenant")];
    }
}
