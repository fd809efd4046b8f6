using System.Net;
using System.Net.Sockets;

namespace Ogive.Testing;

public static class Ports
{
    // Below the range from which systems give ports to outgoing connections, so that none takes a port while its server restarts.
    private const int First = 12_000;
    private const int Count = 18_000;

    private static int last = Random.Shared.Next(Count);

    /// <summary>A loopback port that is free now, and that this process has not been given before.</summary>
    public static int Next()
    {
        while (true)
        {
            var port = First + (Interlocked.Increment(ref last) % Count);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied)
            {
                continue;
            }
        }
    }
}
