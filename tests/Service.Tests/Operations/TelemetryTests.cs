using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Gateway.Hosting;
using Ogive.Gateway.Operations;
using Ogive.Service.Tests.Ratings;
using Ogive.Silo;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Ogive.Service.Tests.Operations;

/// <summary>Alone, because OpenTelemetry listens to every host in the process.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class TelemetryTestsRunAlone;

[Collection(typeof(TelemetryTestsRunAlone))]
public sealed class TelemetryTests
{
    [Fact]
    public async Task Operators_get_metrics_traces_and_the_dashboard_and_tenants_do_not()
    {
        var (received, collectorPort) = (new ConcurrentQueue<(string Path, string Body)>(), Ports.Next());
        await using var collector = await StartCollectorAsync(collectorPort, received);
        var telemetry = new TelemetrySettings
        {
            OperatorEndpoint = new IPEndPoint(IPAddress.Loopback, 0),
            MapOperatorPages = Dashboard.MapSiloDashboard,
            OtlpEndpoint = new Uri($"http://127.0.0.1:{collectorPort}"),
        };
        await using var host = await TestHost.StartAsync(
            Store.Sqlite, services => services.AddSiloDashboard().AddSiloTracing(), new GatewaySettings { Telemetry = telemetry });
        var tenant = await host.NewTenantAsync();
        await tenant.CreatePoolAsync();
        await tenant.SubmitAsync(7);

        var metrics = await tenant.Http.GetStringAsync(new Uri(host.OperatorAddress, "/metrics"));
        Assert.Matches("""ogive_events_total\{.*status="accepted".*\} 7""", metrics);
        await AssertCountsAlertsAsync(tenant, new Uri(host.OperatorAddress, "/metrics"));
        Assert.All(
            ["ogive_acknowledgement_duration_seconds_bucket", "ogive_ratings_queue_depth", "ogive_call_duration_seconds_bucket", "orleans_"],
            name => Assert.Contains(name, metrics));
        Assert.Contains("<html", await tenant.Http.GetStringAsync(new Uri(host.OperatorAddress, "/dashboard/")));
        Assert.Contains("\"hosts\"", await tenant.Http.GetStringAsync(new Uri(host.OperatorAddress, "/dashboard/DashboardCounters")));

        var asOperator = tenant.Http;
        asOperator.DefaultRequestHeaders.Host = host.OperatorAddress.Authority;
        Uri[] elsewhere = [new(host.HttpAddress, "/metrics"), new(host.HttpAddress, "/dashboard/"), new(host.OperatorAddress, "/v1/tenant")];
        await Assert.AllAsync(elsewhere, async page => Assert.Equal(HttpStatusCode.NotFound, (await asOperator.GetAsync(page)).StatusCode));

        bool Sent(string service, string text) => received.Any(export => export.Path.Contains(service) && export.Body.Contains(text));
        await Wait.UntilAsync(() =>
        {
            host.Services.GetRequiredService<TracerProvider>().ForceFlush();
            host.Services.GetRequiredService<MeterProvider>().ForceFlush();
            return Task.FromResult(Sent("TraceService", "SubmitRatings") && Sent("TraceService", "IPoolGrain") && Sent("MetricsService", "ogive.events"));
        });
        Assert.False(Sent("Service", tenant.Secret[^32..]));
    }

    private static async Task AssertCountsAlertsAsync(TestTenant tenant, Uri page)
    {
        var pool = await TwinPool.CreateAsync(tenant);
        await pool.RateAsync([.. Bursts.History("kettle", 40), .. Bursts.Ones("kettle", 12)]);
        await pool.Client.Alerts.UpholdAlertAsync(new() { Pool = TwinPool.Name, Alert = 1 });

        // The page is cached for a moment.
        await Wait.UntilAsync(async () =>
            (await tenant.Http.GetStringAsync(page)).Contains("upheld", StringComparison.Ordinal));
        var metrics = await tenant.Http.GetStringAsync(page);
        Assert.Matches("""ogive_alerts_total\{.*state="open".*\} 1\b""", metrics);
        Assert.Matches("""ogive_alerts_total\{.*state="upheld".*\} 1\b""", metrics);
    }

    private static async Task<WebApplication> StartCollectorAsync(int port, ConcurrentQueue<(string, string)> received)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port, http => http.Protocols = HttpProtocols.Http2));
        var collector = builder.Build();
        collector.Run(async http =>
        {
            received.Enqueue((http.Request.Path, await new StreamReader(http.Request.Body, Encoding.Latin1).ReadToEndAsync()));
            http.Response.ContentType = "application/grpc";
            http.Response.Headers.GrpcStatus = "0";
        });
        await collector.StartAsync();
        return collector;
    }
}
