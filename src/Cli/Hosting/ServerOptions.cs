using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Ogive.Estimation;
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

    private static readonly Setting Listen = new("--listen", "ADDRESS", "The address of the gRPC and HTTP ports. By default 127.0.0.1; 0.0.0.0 for all.");
    private static readonly Setting GrpcPort = new("--grpc-port", "N", $"The port for gRPC. By default {DefaultGrpcPort}; 0 for any that is free.");
    private static readonly Setting HttpPort = new("--http-port", "N", $"The port for JSON, probes and the console. By default {DefaultHttpPort}.");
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
        };
    }

    /// <summary>Tries ports before the server starts, so that one in use is reported with its flag.</summary>
    private sealed class PortClaims(ParseResult parsed, IPAddress address) : IDisposable
    {
        private readonly List<Socket> held = [];

        /// <summary>The port to listen on, which may be 0 for any.</summary>
        public int Claim(Setting setting, int byDefault, bool orAny)
        {
            var given = setting.Port(parsed);
            var port = given ?? byDefault;
            try
            {
                Bind(port);
                return port;
            }
            catch (SocketException) when (orAny && given is null)
            {
                return 0;
            }
            catch (SocketException failure)
            {
                throw new InvalidInputException(
                    $"Cannot listen on {new IPEndPoint(address, port)}: {failure.Message}. "
                    + (failure.SocketErrorCode == SocketError.AddressNotAvailable
                        ? "Give an address of this machine."
                        : $"Choose another port with {setting.Source(parsed)}."));
            }
        }

        /// <summary>As <see cref="Claim"/>, with a free port in place of 0.</summary>
        public int Resolve(Setting setting, int byDefault)
        {
            Claim(setting, byDefault, orAny: false);
            return ((IPEndPoint)held[^1].LocalEndPoint!).Port;
        }

        public void Dispose() => held.ForEach(socket => socket.Dispose());

        private void Bind(int port)
        {
            held.Add(new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp));
            held[^1].Bind(new IPEndPoint(address, port));
            held[^1].Listen();
        }
    }
}
