using System.CommandLine;
using System.Diagnostics;
using System.Net.Security;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.Storage.Databases;

namespace Ogive.Cli.Api;

/// <summary>A command's way to the API: a server that the user named, one that is running on the data folder, or one inside the command.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private const int MaxResponseBytes = 100 << 20;
    private static readonly TimeSpan MaxWaitForFolder = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FolderPollPeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>Long enough for a silo to be replaced, and short enough for someone to wait.</summary>
    private static readonly RetryPolicy Retry = new() { Patience = TimeSpan.FromSeconds(15) };

    private readonly GrpcChannel channel;
    private readonly Server? embedded;

    public Connection(Uri address, string key, SslClientAuthenticationOptions? tls = null, Server? embedded = null)
    {
        this.embedded = embedded;
        var handler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            SslOptions = tls ?? new(),
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
        };
        channel = GrpcChannel.ForAddress(
            address, new GrpcChannelOptions { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = MaxResponseBytes });
        Invoker = channel.Intercept(headers => [.. headers, new Metadata.Entry("authorization", $"Bearer {key}")]);
    }

    /// <summary>Makes authenticated calls: <c>new PoolService.PoolServiceClient(connection.Invoker)</c>.</summary>
    public CallInvoker Invoker { get; }

    /// <param name="parsed">Of a command that was given <see cref="ConnectionOptions.AddTo"/>.</param>
    public static async Task<Connection> OpenAsync(ParseResult parsed, CancellationToken cancellation) =>
        ConnectionOptions.WantsServer(parsed)
            ? new Connection(ConnectionOptions.AddressOf(parsed), ConnectionOptions.KeyOf(parsed), TlsOf(parsed))
            : await OpenAsync(StoreOptions.FolderOf(parsed), parsed, cancellation);

    /// <summary>A client that outlasts a short outage of the server.</summary>
    public async Task<OgiveClient> ClientAsync(CancellationToken cancellation)
    {
        // A server that was never there is most likely a wrong address, which no patience mends.
        if (embedded is null)
        {
            await new V1.PoolService.PoolServiceClient(Invoker).ListPoolsAsync(new() { PageSize = 1 }, cancellationToken: cancellation);
        }

        return new OgiveClient(Invoker, Retry);
    }

    public async ValueTask DisposeAsync()
    {
        channel.Dispose();
        if (embedded is not null)
        {
            await embedded.DisposeAsync();
        }
    }

    private static SslClientAuthenticationOptions TlsOf(ParseResult parsed) =>
        new() { CertificateChainPolicy = SecurityOptions.AuthorityOf(parsed, ConnectionOptions.Authority) };

    private static async Task<Connection> OpenAsync(DataFolder folder, ParseResult parsed, CancellationToken cancellation)
    {
        var (clock, warned) = (Stopwatch.StartNew(), false);
        while (clock.Elapsed < MaxWaitForFolder)
        {
            if (await SqliteDatabase.TryOpenAsync(folder) is { } database)
            {
                var server = await Server.EmbedAsync(database, parsed, cancellation);
                return new Connection(server.GrpcAddress, server.OperatorsKey, embedded: server);
            }

            if (ServerNote.Read(folder) is { } note)
            {
                return new Connection(note.Address, note.Key);
            }

            if (!warned && clock.Elapsed > TimeSpan.FromSeconds(2))
            {
                Output.Warn($"Waiting for another ogive process to finish with {folder.FullPath}.");
                warned = true;
            }

            await Task.Delay(FolderPollPeriod, cancellation);
        }

        throw new InvalidInputException(
            $"Another ogive process is using {folder.FullPath}. Wait for it to end, or, if it is a server, name it with --server and --key.");
    }
}
