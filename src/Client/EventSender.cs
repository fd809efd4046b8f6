using Google.Protobuf;
using Ogive.V1;

namespace Ogive.Client;

/// <summary>Sends any number of events in order: one batch in flight, and the next being gathered meanwhile.</summary>
internal static class EventSender
{
    /// <summary>Well under gRPC's usual limit of 4 MB for a message.</summary>
    private const int MaxBatchBytes = 2 << 20;

    public static async Task<SubmissionSummary> SendAsync<TEvent>(
        IEnumerable<TEvent> events, Action<TEvent> identify, Func<List<TEvent>, Task<IEnumerable<EventOutcome>>> send, Action<SubmissionSummary>? progress)
        where TEvent : IMessage
    {
        var summary = new SubmissionSummary();
        using var source = events.GetEnumerator();
        for (var batch = Gather(source, identify); batch.Count > 0;)
        {
            var sending = send(batch);
            try
            {
                batch = Gather(source, identify);
            }
            finally
            {
                foreach (var outcome in await sending.ConfigureAwait(false))
                {
                    summary.Add(outcome);
                }
            }

            progress?.Invoke(summary);
        }

        return summary;
    }

    private static List<TEvent> Gather<TEvent>(IEnumerator<TEvent> source, Action<TEvent> identify)
        where TEvent : IMessage
    {
        List<TEvent> batch = [];
        for (var bytes = 0; batch.Count < OgiveClient.MaxBatchSize && bytes < MaxBatchBytes && source.MoveNext(); bytes += source.Current.CalculateSize())
        {
            identify(source.Current);
            batch.Add(source.Current);
        }

        return batch;
    }
}
