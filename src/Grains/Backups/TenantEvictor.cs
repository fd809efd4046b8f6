using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Backups;
using Ogive.Storage.Databases;

namespace Ogive.Grains.Backups;

/// <summary>Stops this silo's grains of a tenant that an operator has deleted or restored, so that none acts on what it remembers.</summary>
internal sealed partial class TenantEvictor(Database database, ILocalSiloDetails silo, IServiceProvider services, ILogger<TenantEvictor> log)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    /// <summary>A grain that is stopping takes no new call, so one with a long read in hand need not be waited for.</summary>
    private static readonly TimeSpan MaxWaitForGrains = TimeSpan.FromSeconds(20);

    private static readonly DeactivationReason Reason = new(DeactivationReasonCode.ApplicationRequested, "Its tenant was deleted or restored.");

    // Orleans' public list of activations comes as one message, which those of a large silo would not fit.
    private IEnumerable<KeyValuePair<GrainId, IGrainContext>> Activations => (IEnumerable<KeyValuePair<GrainId, IGrainContext>>)services
        .GetRequiredService(typeof(Orleans.Runtime.Silo).Assembly.GetType("Orleans.Runtime.ActivationDirectory", throwOnError: true)!);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        using var stopping = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await new Evictions(database).AnswerAsync(silo.Name, EvictAsync).WaitAsync(stoppingToken);
            }
            catch (Exception failure)
            {
                LogFailed(failure.Message);
            }
        }
    }

    private async Task EvictAsync(string tenant)
    {
        var prefix = Encoding.UTF8.GetBytes(TenantGrains.KeyOf(tenant));
        var grains = Activations.Where(grain => grain.Key.Key.AsSpan().StartsWith(prefix)).Select(grain => grain.Value).ToList();
        grains.ForEach(grain => grain.Deactivate(Reason, CancellationToken.None));
        await Task.WhenAll(grains.Select(grain => grain.Deactivated))
            .WaitAsync(MaxWaitForGrains).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    [LoggerMessage(LogLevel.Debug, "Could not look for tenants to evict: {Cause}")]
    private partial void LogFailed(string cause);
}
