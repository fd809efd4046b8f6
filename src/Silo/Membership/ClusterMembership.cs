using Microsoft.Extensions.DependencyInjection;
using Ogive.Storage.Databases;
using Orleans.Configuration;

namespace Ogive.Silo.Membership;

/// <summary>How silos find each other in PostgreSQL, and how soon they give one up.</summary>
public static class ClusterMembership
{
    internal static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    public static ISiloBuilder JoinCluster(this ISiloBuilder silo, PostgresDatabase database)
    {
        silo.Services.AddSingleton<ILifecycleParticipant<ISiloLifecycle>>(
            services => ActivatorUtilities.CreateInstance<DepartedSilos>(services, database));
        return silo
            .UseAdoNetClustering(options =>
            {
                options.Invariant = "Npgsql";
                options.DataSource = database.MembershipSource;
            })
            .Configure<SiloOptions>(options => options.SiloName = database.ClientName)
            .Configure<SiloMessagingOptions>(messaging => messaging.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.FromMilliseconds(500))
            .Configure<ClusterMembershipOptions>(membership =>
            {
                // A silo that is frozen or cut off is given up after three missed probes. A shorter probe would evict one that is only busy.
                membership.ProbeTimeout = membership.MinProbeTimeout = TimeSpan.FromSeconds(3);
                membership.MaxProbeTimeout = TimeSpan.FromSeconds(5);
                membership.IAmAliveTablePublishTimeout = Heartbeat;
                membership.NumMissedTableIAmAliveLimit = 10;
                membership.TableRefreshTimeout = TimeSpan.FromSeconds(2);
            });
    }
}
