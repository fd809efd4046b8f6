using System.Data.Common;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Tests.Databases;

public sealed class DatabaseTests
{
    [Theory, EachStore]
    public async Task A_write_that_throws_leaves_nothing(Store store)
    {
        await using var test = await OpenWithNotesAsync(store);
        await Assert.ThrowsAsync<FormatException>(() => test.Database.WriteAsync(async connection =>
        {
            await AddAsync(connection, "lost");
            throw new FormatException();
        }));
        await test.Database.WriteAsync(connection => AddAsync(connection, "kept'; --"));

        Assert.Equal(["kept'; --"], await test.Database.ReadAsync(NotesAsync));
    }

    [Theory, EachStore]
    public async Task Concurrent_writes_all_land(Store store)
    {
        await using var test = await OpenWithNotesAsync(store);
        await Task.WhenAll(Enumerable.Range(0, 64).Select(n => test.Database.WriteAsync(connection => AddAsync(connection, $"{n}"))));

        Assert.Equal(64, (await test.Database.ReadAsync(NotesAsync)).Count);
    }

    [Theory, EachStore]
    public async Task A_snapshot_neither_sees_nor_holds_up_a_later_write(Store store)
    {
        await using var test = await OpenWithNotesAsync(store);
        var seen = await test.Database.ReadSnapshotAsync(async connection =>
        {
            await NotesAsync(connection);
            await test.Database.WriteAsync(other => AddAsync(other, "later"));
            return await NotesAsync(connection);
        });

        Assert.Empty(seen);
        Assert.Single(await test.Database.ReadAsync(NotesAsync));
    }

    [Theory, EachStore]
    public async Task A_faulty_statement_is_not_taken_for_an_outage(Store store)
    {
        await using var test = await TestDatabase.OpenAsync(store);
        var failure = await Assert.ThrowsAnyAsync<DbException>(() => test.Database.ReadAsync(NotesAsync));

        Assert.IsNotType<StorageUnavailableException>(failure);
    }

    [Fact]
    public async Task A_full_store_refuses_the_write_and_takes_it_once_there_is_room()
    {
        await using var test = await OpenWithNotesAsync(Store.Sqlite);
        var large = new string('x', 1 << 20);
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("PRAGMA max_page_count = 1"));

        var failure = await Assert.ThrowsAsync<StorageUnavailableException>(() => test.Database.WriteAsync(c => AddAsync(c, large)));
        Assert.Contains("full", failure.Message);
        Assert.Empty(await test.Database.ReadAsync(NotesAsync));

        await test.Database.WriteAsync(connection => connection.ExecuteAsync("PRAGMA max_page_count = 1000000"));
        await test.Database.WriteAsync(connection => AddAsync(connection, large));
        Assert.Single(await test.Database.ReadAsync(NotesAsync));
    }

    [Fact]
    public async Task A_killed_server_is_unavailable_until_it_is_back_with_what_it_acknowledged()
    {
        await using var server = await PostgresServer.StartAsync();
        await using var database = new PostgresDatabase(await server.CreateDatabaseAsync());
        await database.WriteAsync(connection => connection.ExecuteAsync("CREATE TABLE notes (note text)"));
        await database.WriteAsync(connection => AddAsync(connection, "before"));

        await server.KillAsync();
        await Assert.ThrowsAsync<StorageUnavailableException>(() => database.WriteAsync(connection => AddAsync(connection, "during")));
        await server.RestartAsync();

        Assert.Equal(["before"], await database.ReadAsync(NotesAsync));
    }

    [Fact]
    public async Task A_disconnected_process_loses_its_locks_and_its_unfinished_write()
    {
        var connection = await PostgresServer.NewDatabaseAsync();
        await using var frozen = new PostgresDatabase(connection);
        await using var survivor = new PostgresDatabase(connection);
        await survivor.WriteAsync(c => c.ExecuteAsync("CREATE TABLE notes (note text PRIMARY KEY)"));

        await Assert.ThrowsAsync<StorageUnavailableException>(() => frozen.WriteAsync(async c =>
        {
            await AddAsync(c, "contested");
            await survivor.DisconnectAsync([frozen.ClientName]);
            await survivor.WriteAsync(other => AddAsync(other, "contested"));
        }));

        Assert.Equal(["contested"], await survivor.ReadAsync(NotesAsync));
    }

    [Fact]
    public async Task A_folder_has_one_user_at_a_time()
    {
        using var folder = new TemporaryFolder();
        await using (await SqliteDatabase.OpenAsync(folder.Path))
        {
            var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => SqliteDatabase.OpenAsync(folder.Path));
            Assert.Contains("Another ogive process", refusal.Message);
        }

        await using var again = await SqliteDatabase.TryOpenAsync(new DataFolder(folder.Path));
        Assert.NotNull(again);
    }

    [Fact]
    public async Task A_file_that_is_no_database_is_named_and_left_alone()
    {
        using var folder = new TemporaryFolder();
        var text = new string('x', 5_000);
        var path = folder.Write("ogive.db", text);

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => SqliteDatabase.OpenAsync(folder.Path));

        Assert.Contains(path, refusal.Message);
        Assert.Equal(text, await File.ReadAllTextAsync(path));
    }

    [Fact]
    public async Task A_scrubbed_row_is_in_no_file()
    {
        await using var test = await OpenWithNotesAsync(Store.Sqlite);
        await test.Database.WriteAsync(connection => AddAsync(connection, "forget-me"));
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("DELETE FROM notes"));
        await test.Database.ScrubAsync();

        var path = ((SqliteDatabase)test.Database).Folder.DatabasePath;
        Assert.All([path, $"{path}-wal"], file => Assert.DoesNotContain("forget-me", File.ReadAllText(file)));
    }

    private static async Task<TestDatabase> OpenWithNotesAsync(Store store)
    {
        var test = await TestDatabase.OpenAsync(store);
        await test.Database.WriteAsync(connection => connection.ExecuteAsync("CREATE TABLE notes (note text)"));
        return test;
    }

    private static Task<int> AddAsync(DbConnection connection, string note) =>
        connection.ExecuteAsync("INSERT INTO notes VALUES (@note)", ("note", note));

    private static Task<List<string>> NotesAsync(DbConnection connection) =>
        connection.QueryAsync("SELECT note FROM notes", row => row.GetString(0));
}
