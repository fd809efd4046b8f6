using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Ogive.Storage.Databases;

namespace Ogive.Silo.Membership;

/// <summary>
/// Clears up after silos that have gone. One whose machine refuses connections to its port has certainly ended, so it is
/// declared dead at once, without the rounds of probes that a silent one is owed. And the dead lose their database connections.
/// </summary>
internal sealed partial class DepartedSilos(
    PostgresDatabase database,
    IMembershipTable table,
    IClusterMembershipService membership,
    ILocalSiloDetails self,
    TimeProvider time,
    ILogger<DepartedSilos> logger) : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    private static readonly TimeSpan KnockTimeout = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stopping = new();
    private HashSet<string> disconnected = [];
    private Task watching = Task.CompletedTask;

    public void Participate(ISiloLifecycle lifecycle) => lifecycle.Subscribe(
        nameof(DepartedSilos),
        ServiceLifecycleStage.AfterRuntimeGrainServices - 1,
        async starting =>
        {
            // A silo cannot join until it has heard from every active one, so this comes first.
            await SweepAsync(silentFor: TimeSpan.MinValue, starting);
            watching = Task.Run(WatchAsync, CancellationToken.None);
        },
        async _ =>
        {
            await stopping.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        });

    public void Dispose() => stopping.Dispose();

    private async Task WatchAsync()
    {
        using var timer = new PeriodicTimer(ClusterMembership.Heartbeat, time);
        while (await timer.WaitForNextTickAsync(stopping.Token))
        {
            try
            {
                await SweepAsync(silentFor: 2 * ClusterMembership.Heartbeat, stopping.Token);
            }
            catch (Exception failure) when (!stopping.IsCancellationRequested)
            {
                LogSweepFailed(failure.Message);
            }
        }
    }

    private async Task SweepAsync(TimeSpan silentFor, CancellationToken cancellation)
    {
        var silos = (await table.ReadAllAsync(cancellation)).Members.Select(member => member.Item1)
            .Where(silo => !silo.SiloAddress.Equals(self.SiloAddress)).ToList();
        var now = time.GetUtcNow().UtcDateTime;
        await Task.WhenAll(silos.Where(silo => silo.Status != SiloStatus.Dead && now - silo.IAmAliveTime > silentFor).Select(async silo =>
        {
            if (await RefusesAsync(silo.SiloAddress, cancellation))
            {
                await DeclareDeadAsync(silo.SiloAddress, cancellation);
            }
        }));

        HashSet<string> dead =
            [.. silos.Where(silo => silo.Status == SiloStatus.Dead && silo.SuspectTimes?.Count > 0).Select(silo => silo.SiloName)];
        if (dead.Except([.. disconnected, self.Name]).ToArray() is { Length: > 0 } names)
        {
            await database.DisconnectAsync(names);
        }

        disconnected = dead;
    }

    /// <summary>Gives up where the table has changed meanwhile: the next sweep tries again.</summary>
    private async Task DeclareDeadAsync(SiloAddress address, CancellationToken cancellation)
    {
        var read = await table.ReadRowAsync(address, cancellation);
        if (read.TryGet(address) is not ({ Status: not SiloStatus.Dead } silo, var etag))
        {
            return;
        }

        silo.Status = SiloStatus.Dead;
        silo.AddSuspector(self.SiloAddress, time.GetUtcNow().UtcDateTime);
        if (await table.UpdateRowAsync(silo, etag, read.Version.Next(), cancellation))
        {
            LogDeparted(address);
            await membership.Refresh(new MembershipVersion(read.Version.Version + 1), cancellation);
        }
    }

    private static async Task<bool> RefusesAsync(SiloAddress address, CancellationToken cancellation)
    {
        using var socket = new Socket(address.Endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(KnockTimeout);
        try
        {
            await socket.ConnectAsync(address.Endpoint, patience.Token);
            return false;
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException)
        {
            return failure is SocketException { SocketErrorCode: SocketError.ConnectionRefused };
        }
    }

    [LoggerMessage(LogLevel.Warning, "The silo {Silo} ended without leaving the cluster, and is now declared dead.")]
    private partial void LogDeparted(SiloAddress silo);

    [LoggerMessage(LogLevel.Debug, "Could not look for departed silos: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
