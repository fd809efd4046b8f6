using Microsoft.Extensions.Diagnostics.HealthChecks;
using Ogive.Contracts;
using Ogive.Contracts.Operations;

namespace Ogive.Gateway.Operations;

/// <summary>Whether this server should be sent calls: it is open, and reaches a silo, which reaches a database with the right schema.</summary>
internal sealed class Readiness(Serving serving, IGrainFactory grains, TimeProvider time) : IHealthCheck
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(3);

    /// <summary>Anyone may ask, so an answer is reused for this long, and the database is asked no more often.</summary>
    private static readonly TimeSpan Reuse = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private Task<string?>? latest;
    private long askedAt;

    /// <summary>Why the server is not ready, or null.</summary>
    public Task<string?> ObstacleAsync()
    {
        if (!serving.IsOpen || serving.IsDraining)
        {
            return Task.FromResult<string?>(serving.IsDraining ? "Stopping." : "Starting.");
        }

        lock (gate)
        {
            if (latest is null || (latest.IsCompleted && time.GetElapsedTime(askedAt) > Reuse))
            {
                (latest, askedAt) = (AskAsync(), time.GetTimestamp());
            }

            return latest;
        }
    }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        await ObstacleAsync() is { } obstacle ? HealthCheckResult.Unhealthy(obstacle) : HealthCheckResult.Healthy();

    private async Task<string?> AskAsync()
    {
        try
        {
            // A gateway picks the silo by the key, so one that is frozen does not make it unready for good.
            await grains.GetGrain<IHealthGrain>(Random.Shared.Next(16)).CheckAsync().WaitAsync(MaxWait);
            return null;
        }
        catch (Exception failure)
        {
            return failure is ServiceException ? failure.Message : "No silo answers, or its database does not.";
        }
    }
}
