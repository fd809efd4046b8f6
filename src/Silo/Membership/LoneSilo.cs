using System.Net;
using Orleans.Configuration;

namespace Ogive.Silo.Membership;

/// <summary>
/// A silo that is its whole cluster. It opens no port, so any number can run on one machine, and nobody can call it from outside.
/// </summary>
internal static class LoneSilo
{
    /// <summary>Part of the silo's name for itself, and never dialled.</summary>
    private const int NominalPort = 1;

    public static ISiloBuilder StandAlone(this ISiloBuilder silo)
    {
        // Orleans has no setting for this.
        foreach (var listener in silo.Services.Where(service => !service.IsKeyedService
            && service.ImplementationType?.Name is "SiloConnectionListener" or "GatewayConnectionListener").ToList())
        {
            silo.Services.Remove(listener);
        }

        return silo
            .UseDevelopmentClustering(new IPEndPoint(IPAddress.Loopback, NominalPort))
            .Configure<EndpointOptions>(endpoints =>
            {
                endpoints.AdvertisedIPAddress = IPAddress.Loopback;
                endpoints.SiloPort = NominalPort;
                endpoints.GatewayPort = 0;
            })
            .Configure<SiloMessagingOptions>(messaging =>
                messaging.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.Zero);
    }
}
