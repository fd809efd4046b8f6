using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Ogive.Gateway.Operations;

/// <summary>OpenTelemetry's metrics and traces, and the operators' port.</summary>
internal static class Telemetry
{
    private static readonly string[] Meters =
        [CallMetrics.MeterName, "Microsoft.Orleans", "Npgsql", "System.Runtime", "Microsoft.AspNetCore.Server.Kestrel"];

    public static void AddTelemetry(this WebApplicationBuilder builder, TelemetrySettings settings)
    {
        // The exporter takes its headers, timeouts and resource attributes from the standard variables.
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .ToDictionary(name => name, Environment.GetEnvironmentVariable));
        var version = typeof(Telemetry).Assembly.GetName().Version?.ToString(3);
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("ogive", serviceVersion: version).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(Meters));
        if (settings.OperatorEndpoint is not null)
        {
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
        }

        if (settings.OtlpEndpoint is { } collector)
        {
            var overHttp = builder.Configuration["OTEL_EXPORTER_OTLP_PROTOCOL"] == "http/protobuf";
            telemetry.UseOtlpExporter(overHttp ? OtlpExportProtocol.HttpProtobuf : OtlpExportProtocol.Grpc, collector);
            telemetry.WithTracing(traces => traces
                .SetSampler(new ParentBasedSampler(new CallsOnly(settings.TraceShare)))
                .AddAspNetCoreInstrumentation(calls => calls.Filter = http => IsApiCall(http.Request))
                .AddSource("Microsoft.Orleans.Application", "Npgsql"));
        }
    }

    /// <summary>
    /// Keeps the operators' pages to their port, and all else off it. The connection decides, since a Host header can say anything.
    /// </summary>
    public static void MapOperatorPages(this WebApplication app, TelemetrySettings settings, Func<HttpContext, bool> isOnOperatorPort)
    {
        app.Use((http, next) =>
        {
            var isOperatorPage = http.GetEndpoint()?.Metadata.GetMetadata<OperatorPage>() is not null;
            return isOperatorPage == isOnOperatorPort(http) ? next(http) : Results.NotFound().ExecuteAsync(http);
        });
        var pages = app.MapGroup("").WithMetadata(new OperatorPage());
        pages.MapPrometheusScrapingEndpoint("/metrics");
        settings.MapOperatorPages?.Invoke(pages);
    }

    private static bool IsApiCall(HttpRequest request) =>
        request.Path.StartsWithSegments("/v1") || request.Path.Value?.StartsWith("/ogive.", StringComparison.Ordinal) == true;

    private sealed class OperatorPage;

    /// <summary>Starts traces at calls, and not at every heartbeat's query or the probes' grain calls.</summary>
    private sealed class CallsOnly(double share) : Sampler
    {
        private readonly TraceIdRatioBasedSampler sample = new(share);

        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            samplingParameters is { Kind: ActivityKind.Server, Name: "Microsoft.AspNetCore.Hosting.HttpRequestIn" }
                ? sample.ShouldSample(samplingParameters)
                : new SamplingResult(SamplingDecision.Drop);
    }
}
