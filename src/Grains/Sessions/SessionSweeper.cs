using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ogive.Storage.Sessions;

namespace Ogive.Grains.Sessions;

/// <summary>Visits the sessions that are due, so that one that is abandoned or cut off by a crash still ends and reaches its bank.</summary>
internal sealed partial class SessionSweeper(SessionIndex index, IGrainFactory grains, TimeProvider clock, ILogger<SessionSweeper> log)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMinutes(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        using var stopping = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await SweepAsync(stoppingToken).WaitAsync(stoppingToken);
            }
            catch (Exception failure)
            {
                LogFailed(failure.Message);
            }
        }
    }

    private async Task SweepAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested
            && await index.TakeDueAsync(clock.GetUtcNow(), clock.GetUtcNow() + RetryDelay, IndexedSessions.BatchSize) is { Count: > 0 } due)
        {
            await Task.WhenAll(due.Select(address => grains.Session(address).VisitAsync()));
        }
    }

    [LoggerMessage(LogLevel.Information, "Some sessions will be visited again later. {Cause}")]
    private partial void LogFailed(string cause);
}
