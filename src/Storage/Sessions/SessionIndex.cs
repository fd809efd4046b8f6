using System.Data.Common;
using Ogive.Storage.Databases;

namespace Ogive.Storage.Sessions;

public readonly record struct SessionAddress(string Tenant, string Bank, string Test, string Session);

/// <summary>
/// Finds sessions: by test, by examinee, and by when they next need a visit. A session is added before its state is first
/// written and removed after its state is cleared, so no state is ever out of reach.
/// </summary>
public sealed class SessionIndex(Database database)
{
    private const string Address = "tenant, bank, test, session";
    private const string AtAddress = "tenant = @tenant AND bank = @bank AND test = @test AND session = @session";

    public Task AddAsync(SessionAddress session, string examinee, DateTimeOffset due) => WriteAsync(
        $"""
        INSERT INTO sessions VALUES (@tenant, @bank, @test, @session, @examinee, @due)
        ON CONFLICT ({Address}) DO UPDATE SET examinee = excluded.examinee, due_time = excluded.due_time
        """,
        session,
        ("examinee", examinee),
        ("due", due.ToUnixTimeMilliseconds()));

    public Task PostponeAsync(SessionAddress session, DateTimeOffset due) =>
        WriteAsync($"UPDATE sessions SET due_time = @due WHERE {AtAddress}", session, ("due", due.ToUnixTimeMilliseconds()));

    /// <summary>Notes that a session needs no more visits.</summary>
    public Task SettleAsync(SessionAddress session) => WriteAsync($"UPDATE sessions SET due_time = NULL WHERE {AtAddress}", session);

    public Task RemoveAsync(SessionAddress session) => WriteAsync($"DELETE FROM sessions WHERE {AtAddress}", session);

    /// <summary>
    /// A test's sessions by id, starting after the given one, and only those of <paramref name="examinee"/> if that is not null.
    /// </summary>
    public Task<List<SessionAddress>> ListAsync(SessionAddress after, string? examinee, int limit) => database.ReadAsync(
        connection => connection.QueryAsync(
            $"""
            SELECT {Address} FROM sessions
            WHERE tenant = @tenant AND bank = @bank AND test = @test AND session > @session {(examinee is null ? "" : "AND examinee = @examinee")}
            ORDER BY session LIMIT @limit
            """,
            ReadAddress,
            [.. Parameters(after), ("examinee", examinee ?? ""), ("limit", limit)]));

    /// <summary>Some of an examinee's sessions, in any test of a bank.</summary>
    public Task<List<SessionAddress>> OfExamineeAsync(string tenant, string bank, string examinee, int limit) => database.ReadAsync(
        connection => connection.QueryAsync(
            $"SELECT {Address} FROM sessions WHERE tenant = @tenant AND bank = @bank AND examinee = @examinee LIMIT @limit",
            ReadAddress,
            ("tenant", tenant),
            ("bank", bank),
            ("examinee", examinee),
            ("limit", limit)));

    /// <summary>
    /// Takes the sessions that have been due longest and makes them due again at <paramref name="retry"/>, so that a visit
    /// that fails is repeated, holds up no other, and is not made by two silos at once.
    /// </summary>
    public Task<List<SessionAddress>> TakeDueAsync(DateTimeOffset now, DateTimeOffset retry, int limit) => database.WriteAsync(
        connection => connection.QueryAsync(
            $"""
            UPDATE sessions SET due_time = @retry WHERE ({Address}) IN (
                SELECT {Address} FROM sessions WHERE due_time <= @now ORDER BY due_time LIMIT @limit
                {(database is PostgresDatabase ? "FOR UPDATE SKIP LOCKED" : "")})
            RETURNING {Address}
            """,
            ReadAddress,
            ("now", now.ToUnixTimeMilliseconds()),
            ("retry", retry.ToUnixTimeMilliseconds()),
            ("limit", limit)));

    private static SessionAddress ReadAddress(DbDataReader row) => new(row.GetString(0), row.GetString(1), row.GetString(2), row.GetString(3));

    private static (string, object?)[] Parameters(SessionAddress session) =>
        [("tenant", session.Tenant), ("bank", session.Bank), ("test", session.Test), ("session", session.Session)];

    private Task<int> WriteAsync(string sql, SessionAddress session, params (string, object?)[] others) =>
        database.WriteAsync(connection => connection.ExecuteAsync(sql, [.. Parameters(session), .. others]));
}
