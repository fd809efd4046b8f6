using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Hosting;
using Ogive.Grains.Tenants;
using Ogive.Silo;
using Ogive.Storage.Databases;
using Ogive.V1;

namespace Ogive.Cli.Hosting;

/// <summary>A silo, a gateway or both, running in this process on a store that it owns. Disposing of it stops it gracefully.</summary>
internal sealed class Server(Database database) : IAsyncDisposable
{
    private readonly KeySecret operatorsKey = KeySecret.New(TenantGrains.LocalTenant);
    private readonly TenantRegistry tenants = new(database, TimeProvider.System);
    private GatewaySettings settings = new();
    private GatewayHost? host;

    public Uri GrpcAddress => host!.GrpcAddress;

    public Uri HttpAddress => host!.HttpAddress;

    /// <summary>An admin key of the local tenant that only this process accepts.</summary>
    public string OperatorsKey => operatorsKey.Text;

    /// <summary>Starts a server that is live. It turns ready, and takes calls, at <see cref="Open"/>.</summary>
    /// <param name="parsed">Of a command that was given <see cref="ServerOptions.AddTo"/>.</param>
    /// <param name="anyPorts">Whether a default port that is taken gives way to a free one.</param>
    /// <param name="logLevel">The least that is logged, unless a flag says otherwise.</param>
    public static async Task<Server> StartAsync(
        ParseResult parsed, ServerRoles roles, bool anyPorts, LogLevel logLevel, CancellationToken cancellation)
    {
        var addLog = ServerLog.Of(parsed, logLevel);
        var server = new Server(roles == ServerRoles.Both && !StoreOptions.WantsPostgres(parsed)
            ? await SqliteDatabase.OpenAsync(StoreOptions.FolderOf(parsed).FullPath)
            : await StoreOptions.OpenPostgresAsync(parsed));
        return await server.StartAsync(
            () => ServerOptions.GatewayOf(parsed, roles, anyPorts), services => addLog(server.AddCluster(services, parsed, roles)), cancellation);
    }

    /// <summary>Starts a server for one command, with only a gRPC port, on loopback, which the system chooses.</summary>
    public static async Task<Server> EmbedAsync(SqliteDatabase database, ParseResult parsed, CancellationToken cancellation)
    {
        var server = await new Server(database).StartAsync(
            () => new GatewaySettings { GrpcPort = 0 }, services => ServerLog.Of(parsed, LogLevel.None)(services.AddSilo(database)), cancellation);
        server.host!.Open();
        return server;
    }

    public void Open()
    {
        host!.Open();
        if (database is SqliteDatabase { Folder: var folder } && GrpcAddress.Scheme == Uri.UriSchemeHttp)
        {
            new ServerNote(GrpcAddress, OperatorsKey).Write(folder);
        }
    }

    /// <summary>A connection as the local tenant's admin.</summary>
    public async Task<Connection> ConnectAsync()
    {
        await tenants.EnsureLocalAsync();

        // The certificate names the server as others know it, and not loopback, so it is recognised by its bytes.
        var own = settings.Certificate?.Current.TargetCertificate.RawData;
        return new Connection(GrpcAddress, OperatorsKey, new()
        {
            RemoteCertificateValidationCallback = (_, seen, _, _) => seen?.GetRawCertData().SequenceEqual(own) == true,
        });
    }

    /// <summary>The local tenant's first key, or null where the store has had a key before.</summary>
    public Task<ApiKey?> CreateFirstKeyAsync() => tenants.CreateFirstKeyAsync();

    /// <summary>Waits for Ctrl+C or SIGTERM.</summary>
    public static async Task ServeUntilAsync(CancellationToken cancellation) =>
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async ValueTask DisposeAsync()
    {
        await using (database)
        {
            RemoveNote();
            if (host is not null)
            {
                await host.DisposeAsync();
            }
        }
    }

    private async Task<Server> StartAsync(Func<GatewaySettings> readSettings, Action<IServiceCollection> addCluster, CancellationToken cancellation)
    {
        try
        {
            RemoveNote();
            var local = database is SqliteDatabase ? tenants.EnsureLocalAsync() : Task.CompletedTask;
            settings = readSettings() with { OperatorsKey = operatorsKey };
            host = new GatewayHost(settings, addCluster);
            await Task.WhenAll(local, host.StartAsync(cancellation));
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    private IServiceCollection AddCluster(IServiceCollection services, ParseResult parsed, ServerRoles roles)
    {
        if (roles == ServerRoles.Gateway)
        {
            return services.AddClusterClient(((PostgresDatabase)database).MembershipSource, SecurityOptions.ClusterTlsOf(parsed));
        }

        if (database is PostgresDatabase postgres)
        {
            services.AddSilo(postgres, ServerOptions.SiloOf(parsed, roles)).AddSingleton<IFatalErrorHandler, ExitOnFatalError>();
        }
        else
        {
            services.AddSilo((SqliteDatabase)database);
        }

        if (settings.Telemetry?.OperatorEndpoint is not null)
        {
            services.AddSiloDashboard();
        }

        if (settings.Telemetry?.OtlpEndpoint is not null)
        {
            services.AddSiloTracing();
        }

        return services;
    }

    private void RemoveNote()
    {
        if (database is SqliteDatabase { Folder: var folder })
        {
            ServerNote.Remove(folder);
        }
    }

    /// <summary>A silo that the others have declared dead must end at once. Orleans' own way is a crash dump.</summary>
    private sealed class ExitOnFatalError : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            Output.Warn($"ogive: This silo cannot go on, and must be started again. {context} {exception?.Message}");
            Environment.Exit(CommandRunner.Failure);
        }
    }
}
