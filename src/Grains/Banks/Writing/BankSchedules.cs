using Google.Protobuf;
using Ogive.Contracts;
using Ogive.Contracts.Jobs;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>Says when a bank's jobs fall due, and starts them. Neither job changes a live posterior, so their timing cannot either.</summary>
internal sealed class BankSchedules(ResourceKey bank, IGrainFactory grains)
{
    public static IReadOnlyList<JobKind> Kinds { get; } = [JobKind.Recalibration, JobKind.Population];

    /// <summary>When a job is due, in Unix milliseconds that may have passed; null if nothing is waiting for it.</summary>
    public static long? DueAt(BankLedger ledger, JobKind kind)
    {
        var (schedule, backlog) = kind == JobKind.Recalibration
            ? (ledger.Settings.RecalibrationSchedule, ledger.Record.Recalibration)
            : (ledger.Settings.PopulationSchedule, ledger.Record.Population);
        return schedule.EveryResponses > 0 && backlog.Responses >= schedule.EveryResponses
            ? 0
            : backlog.Since + (schedule.Interval?.Seconds * 1000);
    }

    /// <summary>Starts a job and then clears its backlog. After a crash between the two it is only started again.</summary>
    public async Task<Change<Job>> StartAsync(BankLedger ledger, JobKind kind, Recalibration? settings = null)
    {
        var parameters = kind == JobKind.Recalibration ? JsonFormatter.Default.Format(settings ?? ledger.Settings.Recalibration) : "";
        var job = await grains.Jobs(bank, kind).StartAsync(parameters);
        var cleared = kind == JobKind.Recalibration
            ? ledger.Next with { Recalibration = default }
            : ledger.Next with { Population = default };
        return new Change<Job>(job, new BankCommit(ledger.Record, cleared));
    }

    public Task ClearAsync() => Task.WhenAll(Kinds.Select(kind => grains.Jobs(bank, kind).ClearAsync()));
}
