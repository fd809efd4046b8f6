using System.Net;
using Microsoft.AspNetCore.Routing;

namespace Ogive.Gateway.Operations;

/// <summary>What a server tells its operators. By default nothing is gathered, served or sent.</summary>
public sealed record TelemetrySettings
{
    /// <summary>Where Prometheus' metrics are served, without TLS or credentials. They name every tenant.</summary>
    public IPEndPoint? OperatorEndpoint { get; init; }

    /// <summary>Adds pages to the operators' port.</summary>
    public Action<IEndpointRouteBuilder>? MapOperatorPages { get; init; }

    /// <summary>The collector that traces and metrics are sent to.</summary>
    public Uri? OtlpEndpoint { get; init; }

    /// <summary>The share of calls that are traced, from 0 to 1, where the caller has not decided.</summary>
    public double TraceShare { get; init; } = 1;
}
