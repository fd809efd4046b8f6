using System.Net;
using Ogive.Contracts.Operations;

namespace Ogive.Silo;

/// <summary>Where a silo on PostgreSQL listens. A silo on SQLite is alone and listens nowhere.</summary>
public sealed record SiloSettings
{
    /// <summary>The address at which other silos and gateways reach this one, and on which it listens.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>The port for other silos.</summary>
    public required int SiloPort { get; init; }

    /// <summary>The port for gateways.</summary>
    public required int GatewayPort { get; init; }

    /// <summary>Without it, whoever reaches either port is trusted.</summary>
    public ClusterTls? Tls { get; init; }
}
