using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Ogive.Storage.Databases;

/// <summary>
/// Lends connections that stay open, so that each keeps its settings and its page cache. Disposing of one gives it back.
/// The driver's own pool cannot tell a new connection from a used one, and so would repeat the settings at every use.
/// </summary>
internal sealed class SqliteDataSource(string path) : DbDataSource
{
    /// <summary>The idle connections kept, each with a cache that may grow to 64 MB.</summary>
    private const int MaxIdle = 8;

    // The log is folded into the database every 16,384 pages (64 MB), so a page that every batch changes is copied seldom.
    private const string Settings = """
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA secure_delete = ON;
        PRAGMA cache_size = -65536;
        PRAGMA wal_autocheckpoint = 16384;
        PRAGMA journal_size_limit = 134217728;
        """;

    private readonly ConcurrentStack<Lent> idle = new();
    private volatile bool closed;

    public override string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 20, ForeignKeys = true }.ToString();

    protected override DbConnection CreateDbConnection()
    {
        if (closed)
        {
            throw new StorageUnavailableException("The database has been closed.");
        }

        var connection = idle.TryPop(out var used) ? used : new Lent(this);
        connection.InUse = true;
        return connection;
    }

    protected override void Dispose(bool disposing)
    {
        closed = true;
        while (idle.TryPop(out var connection))
        {
            connection.Close();
        }

        base.Dispose(disposing);
    }

    private sealed class Lent(SqliteDataSource source) : SqliteConnection(source.ConnectionString)
    {
        public bool InUse { get; set; }

        public override void Open()
        {
            if (State == ConnectionState.Open)
            {
                return;
            }

            try
            {
                base.Open();
                using var settings = this.Command(Settings);
                settings.ExecuteNonQuery();
            }
            catch
            {
                Close();
                throw;
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !InUse)
            {
                return;
            }

            InUse = false;

            // Closing a connection that is still in a transaction rolls that back.
            var reusable = disposing && State == ConnectionState.Open && SQLitePCL.raw.sqlite3_get_autocommit(Handle) != 0;
            if (reusable && !source.closed && source.idle.Count < MaxIdle)
            {
                source.idle.Push(this);
            }
            else
            {
                base.Dispose(disposing);
            }
        }
    }
}
