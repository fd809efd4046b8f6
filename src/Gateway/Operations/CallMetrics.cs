using System.Diagnostics.Metrics;
using Grpc.Core;

namespace Ogive.Gateway.Operations;

/// <summary>What a gateway measures of every call. Subjects add instruments of their own to a meter of the same name.</summary>
internal sealed class CallMetrics
{
    public const string MeterName = "Ogive";

    private readonly Histogram<double> durations;
    private readonly Counter<long> refusals;
    private readonly UpDownCounter<long> open;

    public CallMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        var seconds =
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10] };
        durations = meter.CreateHistogram("ogive.call.duration", "s", "From a call's handler starting to its end.", advice: seconds);
        refusals = meter.CreateCounter<long>("ogive.call.refusals", "{call}", "Calls refused for their credential, role, size or quota.");
        open = meter.CreateUpDownCounter<long>("ogive.call.open", "{call}", "Calls and streams in hand.");
    }

    public void Ended(string method, StatusCode status, TimeSpan duration) =>
        durations.Record(duration.TotalSeconds, new("method", method), new("status", status.ToString()));

    /// <param name="tenant">Empty for a caller who is not known: a name that anyone can make up must not become a series.</param>
    public void Refused(string tenant, StatusCode status) => refusals.Add(1, new("tenant", tenant), new("status", status.ToString()));

    public void Opened(string tenant, int change) => open.Add(change, new KeyValuePair<string, object?>("tenant", tenant));
}
