using System.Diagnostics;
using System.Diagnostics.Metrics;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.V1;

namespace Ogive.Gateway.Events;

/// <summary>
/// The way in for one kind of event: checks each, gathers the sound ones into batches for their pool's or bank's writer,
/// and answers with one outcome per event.
/// </summary>
internal sealed class EventIntake<TEvent>
{
    private const int MaxWaitingEvents = 200_000;

    private readonly Func<TEvent, EventOutcome?> check;
    private readonly Coalescer<ResourceKey, TEvent, EventOutcome> batches;
    private readonly KeyValuePair<string, object?> kindTag;
    private readonly Counter<long> answered;
    private readonly Counter<long> predicted;
    private readonly Counter<double> logLoss;
    private readonly Histogram<double> latency;

    /// <param name="kind">The events' name in the metrics.</param>
    /// <param name="check">Returns the rejection of an unsound event, or null. It may fill in a missing event id.</param>
    /// <param name="write">Hands a batch to the writer.</param>
    public EventIntake(string kind, IMeterFactory meters, Func<TEvent, EventOutcome?> check, Func<ResourceKey, TEvent[], Task<EventOutcome[]>> write)
    {
        this.check = check;
        batches = new(write, EventFields.MaxBatch, MaxWaitingEvents);
        kindTag = new("kind", kind);

        var meter = meters.Create("Ogive");
        answered = meter.CreateCounter<long>("ogive.events", "{event}", "Events answered, by status.");
        predicted = meter.CreateCounter<long>("ogive.predictions", "{event}", "Events that were predicted before they were learned from.");
        logLoss = meter.CreateCounter<double>("ogive.log_loss", "{nat}", "The sum of −ln p over those events. Divide its rate by theirs.");
        latency = meter.CreateHistogram<double>(
            "ogive.acknowledgement.duration", "s", "The time from a batch's arrival to its durable answer.", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10] });
        meter.CreateObservableGauge($"ogive.{kind}.queue.depth", () => batches.Waiting, "{event}", "Events waiting for their writer.");
    }

    public async Task<EventOutcome[]> SubmitAsync(ResourceKey target, IReadOnlyList<TEvent> events)
    {
        var arrival = Stopwatch.GetTimestamp();
        var faults = events.Select(check).ToArray();
        var written = await batches.SubmitAsync(target, [.. events.Where((_, index) => faults[index] is null)]);
        var next = 0;
        var outcomes = Array.ConvertAll(faults, fault => fault ?? written[next++]);

        latency.Record(Stopwatch.GetElapsedTime(arrival).TotalSeconds, kindTag);
        if (answered.Enabled)
        {
            foreach (var (status, count) in outcomes.CountBy(outcome => outcome.Status))
            {
                answered.Add(count, kindTag, new("status", status.ToString().ToLowerInvariant()));
            }

            predicted.Add(outcomes.Count(outcome => outcome.HasLogProbability), kindTag);
            logLoss.Add(-outcomes.Sum(outcome => outcome.LogProbability), kindTag);
        }

        return outcomes;
    }

    /// <summary>
    /// Serves a stream, one acknowledgement per request. Requests that arrive during a write go together in the next,
    /// but never before it has landed, so a failure cannot let a later event overtake an earlier one.
    /// </summary>
    /// <param name="open">Checks a request's size and quota, and gives its target and events.</param>
    public async Task StreamAsync<TRequest>(
        IAsyncStreamReader<TRequest> requests,
        Func<TRequest, (ResourceKey Target, IReadOnlyList<TEvent> Events)> open,
        Func<IEnumerable<EventOutcome>, Task> acknowledge,
        CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var arrived = new StreamArrivals<TEvent>();
        var reading = arrived.FillAsync(requests, open, ending.Token);
        try
        {
            while (await arrived.TakeAsync(cancellation) is { Count: > 0 } parts)
            {
                var outcomes = await SubmitAsync(arrived.Target, parts.Count == 1 ? parts[0] : [.. parts.SelectMany(part => part)]);
                var start = 0;
                foreach (var part in parts)
                {
                    await acknowledge(new ArraySegment<EventOutcome>(outcomes, start, part.Count));
                    start += part.Count;
                }
            }
        }
        finally
        {
            await ending.CancelAsync();
            await reading;
        }
    }
}
