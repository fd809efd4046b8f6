using Microsoft.Extensions.Logging;
using Ogive.Contracts;
using Ogive.Grains.Banks.Writing;

namespace Ogive.Grains.Banks;

/// <summary>Starts jobs as they fall due. What is due follows from the bank's row; the reminder only wakes the grain to look.</summary>
internal sealed partial class BankGrain
{
    private const string Reminder = "schedules";
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    /// <summary>A timer cannot wait much longer than this, so a later job is approached in steps.</summary>
    private static readonly TimeSpan LongestSleep = TimeSpan.FromDays(7);

    /// <summary>The due time that this activation last set the reminder for.</summary>
    private long? remindedFor;

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        try
        {
            await writer.CurrentAsync();
        }
        catch (ServiceException gone) when (gone.Code == ErrorCode.NotFound)
        {
            await DropReminderAsync();
            return;
        }

        // No job has this due time, so the reminder is set again or dropped.
        remindedFor = -1;
        await KeepSchedulesAsync();
    }

    /// <summary>It never fails its caller, whose change is already durable: the next change or reminder tries again.</summary>
    private async Task KeepSchedulesAsync()
    {
        try
        {
            if (NextDue(await writer.CurrentAsync()) is var next && (next != remindedFor || next <= Now))
            {
                await writer.ChangeAsync(RemindAsync);
                foreach (var kind in BankSchedules.Kinds)
                {
                    await writer.ChangeAsync(
                        async ledger => BankSchedules.DueAt(ledger, kind) <= Now ? await schedules.StartAsync(ledger, kind) : default);
                }

                await writer.ChangeAsync(RemindAsync);
            }
        }
        catch (Exception failure)
        {
            LogUnscheduled(failure, key);
        }
    }

    private static long? NextDue(BankLedger ledger) => BankSchedules.Kinds.Min(kind => BankSchedules.DueAt(ledger, kind));

    /// <summary>It takes the writer's turn, though it commits nothing, so that two calls cannot set the reminder out of order.</summary>
    private async Task<Change<bool>> RemindAsync(BankLedger ledger)
    {
        var next = NextDue(ledger);
        if (next != remindedFor)
        {
            await (next is { } due ? this.RegisterOrUpdateReminder(Reminder, SleepUntil(due), ReminderPeriod) : DropReminderAsync());
            remindedFor = next;
        }

        return default;
    }

    /// <summary>A job that is due already is about to be started, and the reminder is only its fallback.</summary>
    private TimeSpan SleepUntil(long due) =>
        due <= Now ? ReminderPeriod : TimeSpan.FromMilliseconds(Math.Min(due - Now, LongestSleep.TotalMilliseconds));

    private Task DropReminderAsync()
    {
        remindedFor = null;
        return this.DropReminderAsync(Reminder);
    }

    [LoggerMessage(LogLevel.Warning, "The scheduled jobs of bank {Bank} could not be started, and will be tried again")]
    private partial void LogUnscheduled(Exception failure, ResourceKey bank);
}
