using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>
/// Notices that a changed pool has gone quiet. The reminder is what survives a restart. The quiet itself is timed only while
/// the pool is active, so a short embedded command never sets off a refinement that was left waiting.
/// </summary>
internal sealed class QuietWatch(Grain pool, TimeProvider clock)
{
    private const string Reminder = "quiet";
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private long lastChange = clock.GetTimestamp();
    private bool started;

    public Task NoteChangeAsync(PoolRecord record)
    {
        lastChange = clock.GetTimestamp();
        return started ? Task.CompletedTask : StartAsync(record);
    }

    /// <summary>Follows a change of settings, in a pool with anything left to refine.</summary>
    public Task RestartAsync(PoolRecord record) => record.Sequence > record.RefinedSequence ? StartAsync(record) : Task.CompletedTask;

    /// <summary>Whether the pool has been quiet for as long as it asks. If that falls due before the next tick, the tick is moved up.</summary>
    public async Task<bool> HasLastedAsync(PoolRecord record)
    {
        var left = PoolOptions.Of(record).RefineAfterQuiet - clock.GetElapsedTime(lastChange);
        if (left > TimeSpan.Zero && left < Period)
        {
            await pool.RegisterOrUpdateReminder(Reminder, left, Period);
        }

        return left <= TimeSpan.Zero;
    }

    public Task StopAsync()
    {
        started = false;
        return pool.DropReminderAsync(Reminder);
    }

    private async Task StartAsync(PoolRecord record)
    {
        var quiet = PoolOptions.Of(record).RefineAfterQuiet;
        try
        {
            if (quiet > TimeSpan.Zero)
            {
                await pool.RegisterOrUpdateReminder(Reminder, quiet < Period ? quiet : Period, Period);
            }

            started = true;
        }
        catch (Exception)
        {
            // The change is committed and must be acknowledged. The next one sets the reminder.
            started = false;
        }
    }
}
