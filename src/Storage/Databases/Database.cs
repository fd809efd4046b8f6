using System.Data.Common;

namespace Ogive.Storage.Databases;

/// <summary>
/// One store, SQLite or PostgreSQL. Work runs on the thread pool, outside any grain's turn, so it must not touch state that
/// an interleaved call may change. A store that is unreachable, full or too slow gives <see cref="StorageUnavailableException"/>.
/// </summary>
public abstract class Database : IAsyncDisposable
{
    private protected Database()
    {
    }

    private protected enum Access
    {
        Read,
        Snapshot,
        Write,
    }

    /// <summary>The connections that Orleans' providers use.</summary>
    public abstract DbDataSource DataSource { get; }

    /// <summary>The name of the engine's folder of migrations.</summary>
    internal abstract string Dialect { get; }

    /// <summary>Reads outside a transaction: each statement sees what was committed before it began.</summary>
    public Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> work) => GuardAsync(() => RunAsync(Access.Read, work));

    /// <summary>Reads in one transaction, so that all statements see the same moment. It holds up no writer.</summary>
    public Task<T> ReadSnapshotAsync<T>(Func<DbConnection, Task<T>> work) => GuardAsync(() => RunAsync(Access.Snapshot, work));

    /// <summary>
    /// Writes in one transaction, which is durable on return and rolled back if <paramref name="work"/> throws.
    /// Work must not start another write: SQLite has one writer.
    /// </summary>
    public Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> work) => GuardAsync(() => RunAsync(Access.Write, work));

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<DbConnection, Task> work) => WriteAsync(connection => DoneAsync(work(connection)));

    /// <summary>Runs work that opens its own connection from <see cref="DataSource"/>. One that writes takes its turn with our writers.</summary>
    public Task LendAsync(bool writes, Func<Task> work) => GuardAsync(() => DoneAsync(writes ? InWritersTurnAsync(work) : work()));

    /// <summary>Removes the copies of deleted rows that the store keeps in its own files, as far as it allows.</summary>
    public virtual Task ScrubAsync() => Task.CompletedTask;

    public abstract ValueTask DisposeAsync();

    /// <summary>Makes other migrations wait until this transaction ends.</summary>
    internal virtual Task LockSchemaAsync(DbConnection connection) => Task.CompletedTask;

    internal abstract Task<bool> HasTableAsync(DbConnection connection, string table);

    private protected abstract Task<T> RunAsync<T>(Access access, Func<DbConnection, Task<T>> work);

    private protected virtual Task InWritersTurnAsync(Func<Task> work) => work();

    /// <summary>Why the store cannot serve now, or null where the failure is the statement's own fault.</summary>
    private protected abstract string? OutageIn(Exception failure);

    private protected Task<T> GuardAsync<T>(Func<Task<T>> work) => Task.Run(async () =>
    {
        try
        {
            return await work();
        }
        catch (Exception failure) when (failure is not StorageUnavailableException && OutageIn(failure) is { } cause)
        {
            throw new StorageUnavailableException(cause, failure);
        }
    });

    private static async Task<bool> DoneAsync(Task work)
    {
        await work;
        return true;
    }
}
