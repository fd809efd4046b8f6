using Ogive.Contracts.Tenants;
using Ogive.Storage.Databases;
using Ogive.Storage.State;

namespace Ogive.Silo.State;

/// <summary>Keeps reminders in either store. Orleans' own table has no SQLite form, and no column for the tenant.</summary>
internal sealed class ReminderTable(Database database) : IReminderTable
{
    private readonly ReminderRows rows = new(database);

    public Task StartAsync(CancellationToken cancellationToken = default) => Task.CompletedTask;

    public async Task<ReminderTableData> ReadRows(GrainId grainId) => DataOf(await rows.OfGrainAsync(TenantOf(grainId), grainId.ToString()));

    public async Task<ReminderTableData> ReadRows(uint begin, uint end) => DataOf(await rows.InRangeAsync(begin, end));

    public async Task<ReminderEntry?> ReadRow(GrainId grainId, string reminderName) =>
        (await ReadRows(grainId)).Reminders.FirstOrDefault(reminder => reminder.ReminderName == reminderName);

    public async Task<string?> UpsertRow(ReminderEntry entry)
    {
        var (grain, etag) = (entry.GrainId, $"{Guid.NewGuid():N}");
        await rows.UpsertAsync(
            new ReminderRow(TenantOf(grain), grain.ToString(), entry.ReminderName, grain.GetUniformHashCode(), entry.StartAt, entry.Period, etag));
        return etag;
    }

    public Task<bool> RemoveRow(GrainId grainId, string reminderName, string eTag) =>
        rows.RemoveAsync(TenantOf(grainId), grainId.ToString(), reminderName, eTag);

    public Task TestOnlyClearTable() => rows.ClearAsync();

    private static string TenantOf(GrainId grain) => TenantGrains.TenantOf(grain.Key.ToString());

    private static ReminderTableData DataOf(List<ReminderRow> found) => new(found.Select(row => new ReminderEntry
    {
        GrainId = GrainId.Parse(row.GrainId),
        ReminderName = row.Name,
        StartAt = row.StartTime,
        Period = row.Period,
        ETag = row.ETag,
    }));
}
