using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Ogive.Estimation;

namespace Ogive.Cli.Hosting;

/// <summary>Tries ports before the server starts, so that one in use is reported with its flag.</summary>
internal sealed class PortClaims(ParseResult parsed, IPAddress address) : IDisposable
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
