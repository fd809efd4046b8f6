using System.Data.Common;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests.Backups;

/// <summary>Fills and reads tables by the store's own catalogue, so that a table or column added later is tested too.</summary>
internal static class StoredRows
{
    /// <summary>The tables that belong to the whole store.</summary>
    public static readonly string[] Shared = ["clusters", "evictions", "orleansquery", "schema_migrations", "silos"];

    public static async Task<List<string>> TenantTablesAsync(Database database)
    {
        var catalogue = database is SqliteDatabase
            ? "SELECT lower(name) FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
            : "SELECT CAST(tablename AS text) FROM pg_tables WHERE schemaname = 'public'";
        var tables = await database.ReadAsync(connection => connection.QueryAsync(catalogue, row => row.GetString(0)));
        return [.. tables.Except(Shared).Order(StringComparer.Ordinal)];
    }

    /// <summary>Gives a tenant its record, and in every table a row of plain values, one of awkward values and one of empty ones.</summary>
    public static async Task FillAsync(Database database, string tenant)
    {
        var tables = await TenantTablesAsync(database);
        await database.WriteAsync(async connection =>
        {
            await connection.ExecuteAsync(
                "INSERT INTO grain_states VALUES (@tenant, 'tenant', @key, 1, @payload)",
                    ("tenant", tenant), ("key", $"{tenant}/"), ("payload", "{}"u8.ToArray()));
            foreach (var table in tables)
            {
                var columns = await new TenantTable(table, "").ColumnsAsync(connection);
                var names = string.Join(", ", columns.Select(column => column.Name));
                for (var row = 0; row < 3; row++)
                {
                    await connection.ExecuteAsync(
                        $"INSERT INTO {table} (tenant, {names}) VALUES (@tenant, @{names.Replace(", ", ", @")})",
                        [("tenant", tenant), .. columns.Select(column => (column.Name, ValueOf(column.Type, row)))]);
                }
            }

            await connection.ExecuteAsync(
                "INSERT INTO response_log (tenant, bank, sequence, item) VALUES (@tenant, 1, @sequence, 'the rest is null')",
                ("tenant", tenant),
                ("sequence", long.MaxValue));
        });
    }

    /// <summary>A line for each row. A restore gives pools and banks new ids, so their names stand in for those.</summary>
    public static async Task<List<string>> ReadAsync(Database database, string tenant)
    {
        var tables = await TenantTablesAsync(database);
        return await database.ReadAsync(async connection =>
        {
            var owners = await connection.QueryAsync(
                "SELECT 'pool', id, name FROM pools WHERE tenant = @tenant UNION SELECT 'bank', id, name FROM banks WHERE tenant = @tenant",
                row => KeyValuePair.Create((row.GetString(0), row.GetInt64(1)), row.GetString(2)),
                ("tenant", tenant));
            List<string> lines = [];
            foreach (var table in tables)
            {
                lines.AddRange(await connection.QueryAsync(
                    $"SELECT * FROM {table} WHERE tenant = @tenant", row => LineOf(table, row, owners.ToDictionary()), ("tenant", tenant)));
            }

            return lines.Order(StringComparer.Ordinal).ToList();
        });
    }

    public static async Task<byte[]> BackUpAsync(Database database, string tenant)
    {
        using var file = new MemoryStream();
        await TenantBackup.WriteAsync(database, tenant, file);
        return file.ToArray();
    }

    public static Task<BackupSummary> RestoreAsync(Database database, byte[] file, string tenant = null)
    {
        var backup = new BackupReader(new MemoryStream(file), "acme.ogive");
        return new TenantRestore(backup, tenant ?? backup.Header.Tenant).RunAsync(database);
    }

    private static object ValueOf(Type type, int row) => Type.GetTypeCode(type) switch
    {
        TypeCode.Int32 or TypeCode.Int64 => new[] { 1, int.MaxValue, 0 }[row],
        TypeCode.Double => new[] { 0.1, -double.Epsilon, 0 }[row],
        TypeCode.String => new[] { "007", "茶 '\"\\\t\r\n\\N 🍵", "" }[row],
        _ => new byte[][] { [1], [0, 255, 10, 0], [] }[row],
    };

    private static string LineOf(string table, DbDataReader row, Dictionary<(string, long), string> owners) =>
        $"{table}: " + string.Join(" | ", Enumerable.Range(1, row.FieldCount - 1).OrderBy(row.GetName, StringComparer.Ordinal).Select(column =>
        {
            var name = row.GetName(column) == "id" ? table.TrimEnd('s') : row.GetName(column);
            return row.GetValue(column) switch
            {
                DBNull => "null",
                byte[] bytes => $"x{Convert.ToHexString(bytes)}",
                string text => $"'{text}'",
                long id when name is "pool" or "bank" => $"{name} '{owners.GetValueOrDefault((name, id), "unknown")}'",
                var number => $"{number}",
            };
        }));
}
