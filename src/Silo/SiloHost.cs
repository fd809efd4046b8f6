using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ogive.Contracts;
using Ogive.Grains;
using Ogive.Silo.Membership;
using Ogive.Silo.State;
using Ogive.Storage.Databases;
using Orleans.Configuration;

namespace Ogive.Silo;

/// <summary>Makes a host a silo. The caller owns the database, and closes it after the host has stopped.</summary>
public static class SiloHost
{
    /// <summary>The calls that may wait for one grain. Past it they are refused.</summary>
    private const int MaxQueuedCalls = 20_000;

    /// <summary>The one silo of a data folder.</summary>
    public static IServiceCollection AddSilo(this IServiceCollection services, SqliteDatabase database) =>
        services.AddOrleans(silo => silo.UseGrains(database).StandAlone());

    /// <summary>One of any number of silos that share a database.</summary>
    public static IServiceCollection AddSilo(this IServiceCollection services, PostgresDatabase database, SiloSettings settings) =>
        services.AddOrleans(silo => (settings.Tls is null ? silo : silo.UseTls(settings.Tls.Configure))
            .UseGrains(database)
            .JoinCluster(database)
            .Configure<EndpointOptions>(endpoints =>
            {
                endpoints.AdvertisedIPAddress = settings.Address;
                endpoints.SiloPort = settings.SiloPort;
                endpoints.GatewayPort = settings.GatewayPort;
            }));

    /// <summary>Carries a call's trace through its grain calls, at a small cost to each.</summary>
    public static IServiceCollection AddSiloTracing(this IServiceCollection services) => services.AddOrleans(silo => silo.AddActivityPropagation());

    /// <summary>The grains, their state and their reminders, whatever the silo's membership.</summary>
    public static ISiloBuilder UseGrains(this ISiloBuilder silo, Database database)
    {
        silo.Services.AddSingleton(database).AddGrainMessaging().AddGrainServices();
        silo.Services.AddSingleton<IReminderTable, ReminderTable>().AddReminders();
        return silo
            .AddGrainStateStore(database)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = GrainMessaging.ClusterId)
            .Configure<ReminderOptions>(reminders => reminders.MinimumReminderPeriod = TimeSpan.FromSeconds(1))

            // Removal has a timer for each tenant's worker, twice a second, which costs a silo about 15% of a core at 1,000 tenants.
            .Configure<StatelessWorkerOptions>(workers => workers.RemoveIdleWorkers = false)
            .Configure<SiloMessagingOptions>(messaging =>
                messaging.MaxEnqueuedRequestsHardLimit = messaging.MaxEnqueuedRequestsHardLimit_StatelessWorker = MaxQueuedCalls);
    }
}
