using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Ogive.Storage.Ratings;

/// <summary>A commit held an event id that its pool's log already has, and so stored nothing.</summary>
public sealed class EventIdTakenException(Exception cause) : Exception("An event id is already in the log.", cause)
{
    internal static bool Explains(DbException failure) => failure switch
    {
        PostgresException postgres => postgres is { SqlState: PostgresErrorCodes.UniqueViolation, ConstraintName: "rating_log_by_event" },
        SqliteException sqlite => sqlite.SqliteErrorCode == SQLitePCL.raw.SQLITE_CONSTRAINT && sqlite.Message.Contains("rating_log.event_id"),
        _ => false,
    };
}
