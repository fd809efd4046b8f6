using System.Data.Common;
using Microsoft.Data.Sqlite;
using Ogive.Estimation;

namespace Ogive.Storage.Databases;

/// <summary>The embedded store: one file in a data folder, with any number of readers and one writer at a time.</summary>
public sealed class SqliteDatabase : Database
{
    /// <summary>How long a write waits for those ahead of it. Less than a grain call's timeout, so that the caller hears the cause.</summary>
    private static readonly TimeSpan MaxWaitToWrite = TimeSpan.FromSeconds(25);

    // SQLite's own lock is polled, so a busy writer could starve the others. This one is first come, first served.
    private readonly SemaphoreSlim writersTurn = new(1, 1);
    private readonly SqliteDataSource writer;
    private readonly SqliteDataSource readers;
    private readonly FileStream? folderLock;

    private SqliteDatabase(DataFolder folder, FileStream? folderLock)
    {
        Folder = folder;
        this.folderLock = folderLock;
        writer = new SqliteDataSource(folder.DatabasePath);
        readers = new SqliteDataSource(folder.DatabasePath);
    }

    public DataFolder Folder { get; }

    /// <summary>Whether another process holds the folder, and may be running grains on it.</summary>
    public bool IsBesideServer => folderLock is null;

    public override DbDataSource DataSource => readers;

    internal override string Dialect => "Sqlite";

    /// <summary>Locks a folder and opens its store, creating or migrating it as needed.</summary>
    public static async Task<SqliteDatabase> OpenAsync(string folder) =>
        await TryOpenAsync(new DataFolder(folder)) ?? throw new InvalidInputException(
            $"Another ogive process is using {Path.GetFullPath(folder)}. Stop it, or name another folder with --data.");

    /// <summary>As <see cref="OpenAsync"/>, but returns null where another process has the folder.</summary>
    public static async Task<SqliteDatabase?> TryOpenAsync(DataFolder folder) =>
        folder.TryLock() is { } held ? await PrepareAsync(new SqliteDatabase(folder, held)) : null;

    /// <summary>Opens a store even while a server has its folder, for changes that no grain holds in memory.</summary>
    public static async Task<SqliteDatabase> OpenBesideServerAsync(DataFolder folder) =>
        await TryOpenAsync(folder) ?? await PrepareAsync(new SqliteDatabase(folder, null));

    /// <summary>Folds the write-ahead log into the database, whose freed pages are zeroed, and empties it.</summary>
    public override Task ScrubAsync() => LendAsync(writes: true, async () =>
    {
        await using var connection = await writer.OpenConnectionAsync();
        await connection.ExecuteAsync("PRAGMA busy_timeout = 10000");
        if (await connection.QueryFirstAsync("PRAGMA wal_checkpoint(TRUNCATE)", row => row.GetBoolean(0)))
        {
            throw new StorageUnavailableException("A long read keeps SQLite from emptying its log.");
        }
    });

    public override async ValueTask DisposeAsync()
    {
        // The write in hand ends before another process can take the folder.
        var turn = await writersTurn.WaitAsync(MaxWaitToWrite);
        readers.Dispose();
        writer.Dispose();
        folderLock?.Dispose();
        if (turn)
        {
            writersTurn.Release();
        }
    }

    internal override Task<bool> HasTableAsync(DbConnection connection, string table) =>
        connection.QueryFirstAsync("SELECT 1 FROM sqlite_schema WHERE type = 'table' AND name = @table", _ => true, ("table", table));

    private protected override async Task<T> RunAsync<T>(Access access, Func<DbConnection, Task<T>> work)
    {
        if (access != Access.Write)
        {
            await using var reader = await readers.OpenConnectionAsync();
            return access == Access.Read ? await work(reader) : await InTransactionAsync(reader, "BEGIN", work);
        }

        T result = default!;
        await InWritersTurnAsync(async () =>
        {
            await using var connection = await writer.OpenConnectionAsync();
            result = await InTransactionAsync(connection, "BEGIN IMMEDIATE", work);
        });
        return result;
    }

    private protected override async Task InWritersTurnAsync(Func<Task> work)
    {
        if (!await writersTurn.WaitAsync(MaxWaitToWrite))
        {
            throw new StorageUnavailableException("The database is busy with other writes.");
        }

        try
        {
            await work();
        }
        finally
        {
            writersTurn.Release();
        }
    }

    private protected override string? OutageIn(Exception failure) => (failure as SqliteException)?.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_FULL => "The database's disk is full.",
        SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED or SQLitePCL.raw.SQLITE_PROTOCOL => "Another program has the database locked.",
        SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_NOMEM =>
            $"The database's file cannot be used. {failure.Message}",
        _ => null,
    };

    private static async Task<T> InTransactionAsync<T>(DbConnection connection, string begin, Func<DbConnection, Task<T>> work)
    {
        await connection.ExecuteAsync(begin);
        try
        {
            var result = await work(connection);
            await connection.ExecuteAsync("COMMIT");
            return result;
        }
        catch when (SQLitePCL.raw.sqlite3_get_autocommit(((SqliteConnection)connection).Handle) == 0)
        {
            // After some failures, a full disk among them, SQLite has rolled back by itself.
            await connection.ExecuteAsync("ROLLBACK");
            throw;
        }
    }

    private static async Task<SqliteDatabase> PrepareAsync(SqliteDatabase database)
    {
        try
        {
            await Schema.MigrateAsync(database);
            return database;
        }
        catch (Exception failure)
        {
            await database.DisposeAsync();
            if (failure is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT })
            {
                throw new InvalidInputException(
                    $"{database.Folder.DatabasePath} is damaged, or is not a database. Restore a backup into another folder.", failure);
            }

            throw;
        }
    }
}
