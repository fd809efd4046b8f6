using System.CommandLine;
using System.Net;
using Ogive.Gateway.Operations;
using Ogive.Silo;

namespace Ogive.Cli.Hosting;

internal static class TelemetryOptions
{
    private static readonly Setting Port =
        new("--operator-port", "N", "A port for /metrics and a silo's /dashboard, without credentials. By default none.");
    private static readonly Setting Listen = new("--operator-listen", "ADDRESS", "The address of that port. By default 127.0.0.1.");
    private static readonly Setting Collector =
        new("--otlp-endpoint", "URL", "An OpenTelemetry collector to send traces and metrics to. By default none.");
    private static readonly Setting TracePercent = new("--trace-percent", "N", "The share of calls that are traced. By default 100.");

    public static void AddTo(Command command) => Setting.AddTo(command, Port, Listen, Collector, TracePercent);

    public static TelemetrySettings? Of(ParseResult parsed, ServerRoles roles)
    {
        var (operators, collector) = (OperatorEndpointOf(parsed), CollectorOf(parsed));
        return operators is null && collector is null ? null : new TelemetrySettings
        {
            OperatorEndpoint = operators,
            MapOperatorPages = roles.HasFlag(ServerRoles.Silo) ? Dashboard.MapSiloDashboard : null,
            OtlpEndpoint = collector,
            TraceShare = (TracePercent.Number(parsed, 0, 100) ?? 100) / 100.0,
        };
    }

    private static IPEndPoint? OperatorEndpointOf(ParseResult parsed)
    {
        if (Port.Number(parsed, 1, IPEndPoint.MaxPort) is not { } port)
        {
            return null;
        }

        var address = Listen.Address(parsed) ?? IPAddress.Loopback;
        using var ports = new PortClaims(parsed, address);
        return new IPEndPoint(address, ports.Claim(Port, port, orAny: false));
    }

    private static Uri? CollectorOf(ParseResult parsed) => Collector.Text(parsed) switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" => url,
        _ => throw Collector.Refusal(parsed, "Give the collector's URL, such as http://127.0.0.1:4317."),
    };
}
