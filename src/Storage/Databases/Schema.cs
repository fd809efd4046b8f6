using System.Data.Common;
using Ogive.Estimation;

namespace Ogive.Storage.Databases;

/// <summary>Applies and checks the numbered migrations in <c>Migrations/ENGINE/NNNN_name.sql</c>.</summary>
public static class Schema
{
    internal const int MaxMigrationSeconds = 3_600;

    /// <summary>The first line of a migration that earlier versions of Ogive can run on, which lets a cluster be upgraded pod by pod.</summary>
    private const string CompatibleMark = "-- compatible";

    /// <summary>Applies every missing migration in one transaction, and returns their names. A second caller waits and finds none.</summary>
    public static async Task<IReadOnlyList<string>> MigrateAsync(Database database)
    {
        if ((await database.ReadAsync(connection => FindMissingAsync(database, connection))).Count == 0)
        {
            return [];
        }

        return await database.WriteAsync(async connection =>
        {
            await database.LockSchemaAsync(connection);
            await connection.ExecuteAsync(
                "CREATE TABLE IF NOT EXISTS schema_migrations (name text PRIMARY KEY, compatible boolean NOT NULL DEFAULT FALSE)");
            var missing = await FindMissingAsync(database, connection);
            foreach (var name in missing)
            {
                await ApplyAsync(database, connection, name);
            }

            return missing;
        });
    }

    /// <summary>Throws <see cref="InvalidInputException"/>, with what to do, unless this version can run on the database.</summary>
    public static async Task RequireCurrentAsync(Database database)
    {
        var missing = await database.ReadAsync(connection => FindMissingAsync(database, connection));
        if (missing.Count > 0)
        {
            var finding = missing.Count == KnownTo(database).Count()
                ? "The database has not been prepared for Ogive."
                : $"The database's schema is older than this version of Ogive: it lacks {string.Join(", ", missing)}.";
            throw new InvalidInputException($"{finding} Run `ogive migrate --postgres CONNECTION` first.");
        }
    }

    private static IEnumerable<string> KnownTo(Database database) =>
        typeof(Schema).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith($"{database.Dialect}/", StringComparison.Ordinal))
            .Select(resource => resource[(database.Dialect.Length + 1)..])
            .Order(StringComparer.Ordinal);

    private static async Task<List<string>> FindMissingAsync(Database database, DbConnection connection)
    {
        var known = KnownTo(database).ToList();
        if (!await database.HasTableAsync(connection, "schema_migrations"))
        {
            return known;
        }

        var applied = await connection.QueryAsync(
            "SELECT name, compatible FROM schema_migrations ORDER BY name", row => (Name: row.GetString(0), Compatible: row.GetBoolean(1)));
        if (applied.Find(migration => !migration.Compatible && !known.Contains(migration.Name)).Name is { } unknown)
        {
            throw new InvalidInputException(
                $"The database's schema is newer than this version of Ogive: it has the migration {unknown}. "
                + "Run the version that migrated it, or a later one.");
        }

        return [.. known.Except(applied.Select(migration => migration.Name))];
    }

    private static async Task ApplyAsync(Database database, DbConnection connection, string name)
    {
        using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream($"{database.Dialect}/{name}")!);
        await using var command = connection.Command(await script.ReadToEndAsync());
        command.CommandTimeout = MaxMigrationSeconds;
        await command.ExecuteNonQueryAsync();
        await connection.ExecuteAsync(
            "INSERT INTO schema_migrations (name, compatible) VALUES (@name, @compatible)",
            ("name", name),
            ("compatible", command.CommandText.StartsWith(CompatibleMark, StringComparison.Ordinal)));
    }
}
