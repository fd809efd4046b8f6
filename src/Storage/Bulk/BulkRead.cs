using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Bulk;

/// <summary>One indexed look-up repeated for many keys: in one round trip on PostgreSQL, through one prepared statement on SQLite.</summary>
internal sealed class BulkRead<TKey, TRow>
{
    private readonly string sqliteSql;
    private readonly string postgresOneSql;
    private readonly string postgresManySql;
    private readonly Func<DbDataReader, TRow> read;
    private readonly Column<TKey>[] keys;

    /// <param name="query">
    /// The query for one key, using <c>@tenant</c>, <c>@owner</c> and <c>@key_NAME</c> for each key column.
    /// It must end in a LIMIT, which keeps PostgreSQL from turning the look-ups into a scan.
    /// </param>
    public BulkRead(string query, Func<DbDataReader, TRow> read, params Column<TKey>[] keys)
    {
        (sqliteSql, this.read, this.keys) = (query, read, keys);
        var scoped = query.Replace("@tenant", "$1").Replace("@owner", "$2");
        var arrays = string.Join(", ", keys.Select((key, index) => $"unnest(${index + 3}) AS key_{key.Name}"));
        postgresOneSql = keys.Index().Aggregate(scoped, (sql, key) => sql.Replace($"@key_{key.Item.Name}", $"${key.Index + 3}"));
        postgresManySql = $"SELECT found.* FROM (SELECT {arrays}) wanted, LATERAL ({scoped.Replace("@key_", "wanted.key_")}) found";
    }

    /// <summary>The rows that were found, in no promised order.</summary>
    public Task<List<TRow>> RunAsync(Database database, Scope scope, TKey[] wanted) =>
        wanted.Length == 0
            ? Task.FromResult<List<TRow>>([])
            : database.ReadAsync(connection => connection is NpgsqlConnection postgres
                ? RunAsync(postgres, scope, wanted)
                : Task.FromResult(Run((SqliteConnection)connection, scope, wanted)));

    private async Task<List<TRow>> RunAsync(NpgsqlConnection connection, Scope scope, TKey[] wanted)
    {
        await using var command = new NpgsqlCommand(wanted.Length == 1 ? postgresOneSql : postgresManySql, connection);
        scope.AddTo(command.Parameters);
        foreach (var key in keys)
        {
            command.Parameters.Add(key.ToParameter(wanted));
        }

        List<TRow> rows = [];
        await using var reader = await command.ExecuteReaderAsync().ConfigureAwait(false);
        while (await reader.ReadAsync().ConfigureAwait(false))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    private List<TRow> Run(SqliteConnection connection, Scope scope, TKey[] wanted)
    {
        // One snapshot for all the look-ups: each would otherwise take and release the file's read lock.
        using var snapshot = connection.BeginTransaction(deferred: true);
        using var command = connection.CreateCommand();
        command.CommandText = sqliteSql;
        command.Parameters.AddWithValue("@tenant", scope.Tenant);
        command.Parameters.AddWithValue("@owner", scope.Owner);
        var parameters = Array.ConvertAll(keys, key => command.Parameters.AddWithValue($"@key_{key.Name}", null));

        List<TRow> rows = [];
        foreach (var key in wanted)
        {
            for (var part = 0; part < keys.Length; part++)
            {
                parameters[part].Value = keys[part].ValueOf(key);
            }

            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }
        }

        return rows;
    }
}
