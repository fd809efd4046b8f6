using System.CommandLine;
using System.Net;
using Ogive.Gateway.Hosting;
using Ogive.Silo;

namespace Ogive.Cli.Hosting;

[Flags]
internal enum ServerRoles
{
    Silo = 1,
    Gateway = 2,
    Both = Silo | Gateway,
}

/// <summary>The settings of <c>serve</c>, <c>silo</c> and <c>gateway</c>.</summary>
internal static class ServerOptions
{
    public const int DefaultGrpcPort = 7450;
    private const int DefaultHttpPort = 7480;
    private const int DefaultSiloPort = 11111;
    private const int DefaultOrleansGatewayPort = 30000;

    private static readonly Setting Listen =
        new("--listen", "ADDRESS", "The address of the gRPC and HTTP ports. By default 127.0.0.1; 0.0.0.0 for all.");
    private static readonly Setting GrpcPort =
        new("--grpc-port", "N", $"The port for gRPC. By default {DefaultGrpcPort}; 0 for any that is free.");
    private static readonly Setting HttpPort =
        new("--http-port", "N", $"The port for JSON, probes and the console. By default {DefaultHttpPort}.");
    private static readonly Setting Advertise =
        new("--advertise", "ADDRESS", "The address at which the cluster reaches this silo. By default 127.0.0.1.");

    private static readonly Setting SiloPort = new("--silo-port", "N", "The port for other silos, on PostgreSQL.");
    private static readonly Setting OrleansGatewayPort = new("--orleans-gateway-port", "N", "The silo's port for gateways, on PostgreSQL.");
    private static readonly Setting DrainSeconds =
        new("--drain-seconds", "N", "How long to go on answering, unready, after SIGTERM. By default 0.");

    public static void AddTo(Command command, ServerRoles roles = ServerRoles.Both)
    {
        Setting.AddTo(command, roles == ServerRoles.Both ? [StoreOptions.Data, StoreOptions.Postgres] : [StoreOptions.Postgres]);
        Setting.AddTo(command, roles.HasFlag(ServerRoles.Gateway) ? [Listen, GrpcPort, HttpPort] : [Listen, HttpPort]);
        Setting.AddTo(command, roles.HasFlag(ServerRoles.Silo) ? [Advertise, SiloPort, OrleansGatewayPort] : []);
        Setting.AddTo(command, DrainSeconds);
        SecurityOptions.AddTo(command, roles);
        TelemetryOptions.AddTo(command);
        ServerLog.AddTo(command);
    }

    /// <param name="anyPorts">Whether a default port that is taken gives way to a free one.</param>
    public static GatewaySettings GatewayOf(ParseResult parsed, ServerRoles roles, bool anyPorts)
    {
        var address = Listen.Address(parsed) ?? IPAddress.Loopback;
        using var ports = new PortClaims(parsed, address);
        return new GatewaySettings
        {
            Address = address,
            GrpcPort = roles.HasFlag(ServerRoles.Gateway) ? ports.Claim(GrpcPort, DefaultGrpcPort, anyPorts) : null,
            HttpPort = ports.Claim(HttpPort, DefaultHttpPort, anyPorts),
            Certificate = roles.HasFlag(ServerRoles.Gateway) ? SecurityOptions.CertificateOf(parsed) : null,
            Oidc = roles.HasFlag(ServerRoles.Gateway) ? SecurityOptions.OidcOf(parsed) : null,
            Telemetry = TelemetryOptions.Of(parsed, roles),
            DrainTime = TimeSpan.FromSeconds(DrainSeconds.Number(parsed, 0, 25) ?? 0),
        };
    }

    /// <summary>Other silos find this one's ports in the database, so by default <c>serve</c> takes any that are free.</summary>
    public static SiloSettings SiloOf(ParseResult parsed, ServerRoles roles)
    {
        var address = Advertise.Address(parsed) ?? IPAddress.Loopback;
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw Advertise.Refusal(parsed, "Give the one address at which the others reach this machine.");
        }

        using var ports = new PortClaims(parsed, address);
        var alone = roles == ServerRoles.Silo;
        return new SiloSettings
        {
            Address = address,
            SiloPort = ports.Resolve(SiloPort, alone ? DefaultSiloPort : 0),
            GatewayPort = ports.Resolve(OrleansGatewayPort, alone ? DefaultOrleansGatewayPort : 0),
            Tls = SecurityOptions.ClusterTlsOf(parsed),
        };
    }
}
