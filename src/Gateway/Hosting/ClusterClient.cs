using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ogive.Contracts;
using Ogive.Contracts.Operations;
using Orleans.Configuration;

namespace Ogive.Gateway.Hosting;

/// <summary>How a gateway without a silo of its own reaches the cluster.</summary>
public static class ClusterClient
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <param name="membership">PostgreSQL, from which a gateway reads the list of silos and nothing else.</param>
    public static IServiceCollection AddClusterClient(this IServiceCollection services, DbDataSource membership, ClusterTls? tls = null)
    {
        var lostCalls = new LostCalls(TimeProvider.System);
        return services.AddGrainMessaging().AddOrleansClient(client => (tls is null ? client : client.UseTls(tls.Configure))
            .AddOutgoingGrainCallFilter(lostCalls)
            .AddGatewayCountChangedHandler((_, silos) =>
            {
                if (silos.NumberOfConnectedGateways < silos.PreviousNumberOfConnectedGateways)
                {
                    lostCalls.OnSiloLost();
                }
            })
            .AddActivityPropagation()
            .UseAdoNetClustering(options =>
            {
                options.Invariant = "Npgsql";
                options.DataSource = membership;
            })
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = GrainMessaging.ClusterId)
            .Configure<GatewayOptions>(silos => silos.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
            .UseConnectionRetryFilter(async (_, stopping) =>
            {
                await Task.Delay(RetryDelay, stopping);
                return true;
            }));
    }
}
