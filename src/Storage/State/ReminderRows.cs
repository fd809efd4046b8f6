using Ogive.Storage.Databases;

namespace Ogive.Storage.State;

/// <param name="GrainHash">The grain's place on the ring that silos divide among themselves.</param>
public sealed record ReminderRow(string Tenant, string GrainId, string Name, uint GrainHash, DateTime StartTime, TimeSpan Period, string ETag);

/// <summary>Orleans' reminders, on either engine.</summary>
public sealed class ReminderRows(Database database)
{
    public Task<List<ReminderRow>> OfGrainAsync(string tenant, string grainId) =>
        ReadAsync("tenant = @tenant AND grain_id = @grain", ("tenant", tenant), ("grain", grainId));

    /// <summary>The reminders on the ring above <paramref name="begin"/> up to <paramref name="end"/>. Equal bounds are the whole ring.</summary>
    public Task<List<ReminderRow>> InRangeAsync(uint begin, uint end) =>
        ReadAsync($"grain_hash > @begin {(begin < end ? "AND" : "OR")} grain_hash <= @end", ("begin", (long)begin), ("end", (long)end));

    public Task UpsertAsync(ReminderRow row) => database.WriteAsync(connection => connection.ExecuteAsync(
        """
        INSERT INTO reminders (tenant, grain_id, name, grain_hash, start_time, period, etag)
        VALUES (@tenant, @grain, @name, @hash, @start, @period, @etag)
        ON CONFLICT (tenant, grain_id, name) DO UPDATE SET start_time = @start, period = @period, etag = @etag
        """,
        ("tenant", row.Tenant),
        ("grain", row.GrainId),
        ("name", row.Name),
        ("hash", (long)row.GrainHash),
        ("start", row.StartTime.Ticks),
        ("period", row.Period.Ticks),
        ("etag", row.ETag)));

    /// <summary>Removes a reminder unless it has been replaced since <paramref name="etag"/>, and says whether it did.</summary>
    public Task<bool> RemoveAsync(string tenant, string grainId, string name, string etag) =>
        database.WriteAsync(async connection => 1 == await connection.ExecuteAsync(
            "DELETE FROM reminders WHERE tenant = @tenant AND grain_id = @grain AND name = @name AND etag = @etag",
            ("tenant", tenant),
            ("grain", grainId),
            ("name", name),
            ("etag", etag)));

    public Task ClearAsync() => database.WriteAsync(connection => connection.ExecuteAsync("DELETE FROM reminders"));

    private Task<List<ReminderRow>> ReadAsync(string condition, params (string, object?)[] parameters) =>
        database.ReadAsync(connection => connection.QueryAsync(
            $"SELECT tenant, grain_id, name, grain_hash, start_time, period, etag FROM reminders WHERE {condition}",
            row => new ReminderRow(
                row.GetString(0),
                row.GetString(1),
                row.GetString(2),
                (uint)row.GetInt64(3),
                new DateTime(row.GetInt64(4), DateTimeKind.Utc),
                new TimeSpan(row.GetInt64(5)),
                row.GetString(6)),
            parameters));
}
