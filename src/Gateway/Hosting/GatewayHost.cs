using System.Net;
using System.Net.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ogive.Gateway.Limits;
using Ogive.Gateway.Operations;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Hosting;

/// <summary>A process's ports and lifetime, around either a silo of its own or a client of a cluster.</summary>
public sealed class GatewayHost : IAsyncDisposable
{
    private const int MaxConnections = 10_000;
    private const int MaxCallsPerConnection = 1_000;

    /// <summary>How long calls in hand and grains have to finish, after the drain.</summary>
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(30);

    private readonly GatewaySettings settings;
    private readonly WebApplication app;
    private ListenOptions? grpc;
    private ListenOptions? http;
    private ListenOptions? operators;
    private bool disposed;

    /// <param name="addCluster">Adds the silo or the cluster client, and any logging.</param>
    public GatewayHost(GatewaySettings settings, Action<IServiceCollection> addCluster)
    {
        this.settings = settings;

        // An empty builder reads no appsettings.json and no ASPNETCORE_ variables, which may be another program's.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(Listen);
        AddServices(builder.Services);
        addCluster(builder.Services);
        if (settings.Telemetry is not null)
        {
            builder.AddTelemetry(settings.Telemetry);
        }

        app = builder.Build();
        MapEndpoints();
    }

    public IServiceProvider Services => app.Services;

    /// <summary>Known once the host has started.</summary>
    public Uri GrpcAddress => AddressOf(grpc);

    /// <inheritdoc cref="GrpcAddress"/>
    public Uri HttpAddress => AddressOf(http);

    /// <inheritdoc cref="GrpcAddress"/>
    public Uri OperatorAddress => AddressOf(operators);

    /// <summary>Listens, and joins or reaches the cluster. The host is live meanwhile, and ready from <see cref="Open"/>.</summary>
    public Task StartAsync(CancellationToken cancellation = default) => app.StartAsync(cancellation);

    public void Open() => Services.GetRequiredService<Serving>().Open();

    /// <summary>Turns unready, answers for the drain time, ends streams, lets the calls in hand finish, and leaves the cluster.</summary>
    public async ValueTask DisposeAsync()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        var serving = Services.GetRequiredService<Serving>();
        serving.IsDraining = true;
        await Task.Delay(serving.IsOpen ? settings.DrainTime : TimeSpan.Zero);
        await serving.CloseAsync();

        // A host that failed to start may fail to stop as well, which must not hide the first cause.
        await app.StopAsync().ConfigureAwait(serving.IsOpen ? ConfigureAwaitOptions.None : ConfigureAwaitOptions.SuppressThrowing);
        await app.DisposeAsync();
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton(settings).AddSingleton(TimeProvider.System).AddSingleton<Serving>().AddSingleton<Readiness>();
        services.AddSingleton<IHostLifetime, CallersLifetime>().AddRouting();
        services.Configure<HostOptions>(host => (host.ServicesStartConcurrently, host.ShutdownTimeout) = (true, TimeToStop));
        if (settings.Oidc is not null)
        {
            services.AddSingleton(settings.Oidc).AddSingleton<OidcIssuer>();
        }

        if (settings.GrpcPort is not null)
        {
            services.AddApi();
            if (settings.HttpPort is not null)
            {
                services.AddPublicFaces();
            }

            services.BoundRequests();
        }
    }

    private void MapEndpoints()
    {
        if (settings.Telemetry is { OperatorEndpoint: not null } telemetry)
        {
            app.MapOperatorPages(telemetry, call => call.Features.Get<OperatorsConnection>() is not null);
        }

        if (settings.GrpcPort is not null)
        {
            app.MapApi();
            if (settings.HttpPort is not null)
            {
                app.MapPublicFaces();
            }
        }

        if (settings.HttpPort is not null)
        {
            app.MapHealth();
        }
    }

    private void Listen(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = MaxConnections;
        kestrel.Limits.MaxRequestBodySize = MessageLimits.MaxBytes;
        kestrel.Limits.Http2.MaxStreamsPerConnection = MaxCallsPerConnection;

        // A client that vanished without a word would otherwise hold its streams, and its tenant's share of calls, for ever.
        kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromMinutes(1);
        if (settings.GrpcPort is { } grpcPort)
        {
            kestrel.Listen(settings.Address, grpcPort, listener => grpc = Secure(listener, HttpProtocols.Http2));
        }

        if (settings.HttpPort is { } httpPort)
        {
            kestrel.Listen(settings.Address, httpPort, listener => http = Secure(listener, HttpProtocols.Http1));
        }

        if (settings.Telemetry?.OperatorEndpoint is { } endpoint)
        {
            kestrel.Listen(endpoint, listener => (operators = listener).Use(next => connection =>
            {
                connection.Features.Set(new OperatorsConnection());
                return next(connection);
            }));
        }
    }

    /// <summary>Without TLS a port cannot tell the two versions of HTTP apart, and speaks only <paramref name="inTheClear"/>.</summary>
    private ListenOptions Secure(ListenOptions listener, HttpProtocols inTheClear)
    {
        if (settings.Certificate is not { } certificate)
        {
            listener.Protocols = inTheClear;
            return listener;
        }

        return listener.UseHttps(new TlsHandshakeCallbackOptions
        {
            OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = certificate.Current }),
        });
    }

    private Uri AddressOf(ListenOptions? listener)
    {
        var endpoint = listener?.IPEndPoint ?? throw new InvalidOperationException("The host does not listen on this port.");
        var everywhere = endpoint.Address.Equals(IPAddress.Any) || endpoint.Address.Equals(IPAddress.IPv6Any);
        var scheme = settings.Certificate is null || listener == operators ? Uri.UriSchemeHttp : Uri.UriSchemeHttps;
        return new Uri($"{scheme}://{new IPEndPoint(everywhere ? IPAddress.Loopback : endpoint.Address, endpoint.Port)}");
    }

    private sealed class OperatorsConnection;

    /// <summary>Leaves signals to whoever owns the host.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
