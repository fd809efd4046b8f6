using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests.Databases;

public sealed class SchemaTests
{
    [Fact]
    public async Task Migrations_run_at_once_apply_each_script_once()
    {
        var connection = await PostgresServer.NewDatabaseAsync();
        var runs = await Task.WhenAll(Enumerable.Range(0, 4).Select(async _ =>
        {
            await using var database = new PostgresDatabase(connection);
            return await Schema.MigrateAsync(database);
        }));

        Assert.Equal(ScriptsOf("Postgres"), runs.SelectMany(applied => applied));
    }

    [Fact]
    public void Both_engines_have_the_same_migrations() => Assert.Equal(ScriptsOf("Sqlite"), ScriptsOf("Postgres"));

    [Fact]
    public async Task An_empty_or_older_database_says_to_migrate()
    {
        await using var database = new PostgresDatabase(await PostgresServer.NewDatabaseAsync());
        var empty = await Assert.ThrowsAsync<InvalidInputException>(() => Schema.RequireCurrentAsync(database));
        Assert.Contains("ogive migrate", empty.Message);

        await Schema.MigrateAsync(database);
        await database.WriteAsync(c => c.ExecuteAsync("DROP TABLE audit_entries; DELETE FROM schema_migrations WHERE name = '0005_audit'"));
        var older = await Assert.ThrowsAsync<InvalidInputException>(() => Schema.RequireCurrentAsync(database));
        Assert.Matches("older.*0005_audit.*ogive migrate", older.Message);

        Assert.Equal(["0005_audit"], await Schema.MigrateAsync(database));
    }

    [Theory, EachStore]
    public async Task A_newer_schema_is_refused_unless_it_is_marked_compatible(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        await test.Database.WriteAsync(c => c.ExecuteAsync("INSERT INTO schema_migrations VALUES ('9998_index', TRUE)"));
        await Schema.RequireCurrentAsync(test.Database);

        await test.Database.WriteAsync(c => c.ExecuteAsync("INSERT INTO schema_migrations VALUES ('9999_future', FALSE)"));
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => Schema.MigrateAsync(test.Database));
        Assert.Matches("newer.*9999_future", refusal.Message);
    }

    private static string[] ScriptsOf(string engine) =>
        [.. Directory.GetFiles(Repository.PathOf($"src/Storage/Migrations/{engine}")).Select(Path.GetFileNameWithoutExtension).Order()];
}
