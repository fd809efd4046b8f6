using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests;

/// <summary>A new migrated database on either engine, for one test.</summary>
internal sealed class TestDatabase(Database database, TemporaryFolder folder) : IAsyncDisposable
{
    public Database Database => database;

    public static async Task<TestDatabase> OpenAsync(Store store)
    {
        if (store == Store.Sqlite)
        {
            var folder = new TemporaryFolder();
            return new TestDatabase(await SqliteDatabase.OpenAsync(folder.Path), folder);
        }

        var database = new PostgresDatabase(await PostgresServer.NewDatabaseAsync());
        await Schema.MigrateAsync(database);
        return new TestDatabase(database, null);
    }

    public async ValueTask DisposeAsync()
    {
        await database.DisposeAsync();
        folder?.Dispose();
    }
}
