using System.Net;
using Ogive.Contracts.Operations;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Operations;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Hosting;

public sealed record GatewaySettings
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>The port for gRPC; 0 for any that is free. Without one there is no API, as on a silo, which serves only its probes.</summary>
    public int? GrpcPort { get; init; }

    /// <summary>The port for JSON, the probes and the console; 0 for any that is free. Without one only the gRPC API is loaded.</summary>
    public int? HttpPort { get; init; }

    /// <summary>A key that is stored nowhere, with which the process that hosts the gateway is an admin of the key's tenant.</summary>
    public KeySecret? OperatorsKey { get; init; }

    /// <summary>With one, both ports speak TLS and nothing else.</summary>
    public CertificateFiles? Certificate { get; init; }

    public OidcSettings? Oidc { get; init; }

    public TelemetrySettings? Telemetry { get; init; }

    /// <summary>How long a stopping server goes on answering after it turns unready, for load balancers to notice.</summary>
    public TimeSpan DrainTime { get; init; }
}
