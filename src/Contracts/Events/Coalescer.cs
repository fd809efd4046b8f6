namespace Ogive.Contracts.Events;

/// <summary>
/// Group commit: for each key one batch is in flight, and what arrives meanwhile goes together in the next.
/// A lone caller waits for nobody. One call's items stay together and in order, and calls keep their order of arrival.
/// </summary>
/// <param name="run">Handles a batch, and returns one result for each item. If it fails, so does every call in the batch.</param>
/// <param name="batchLimit">The most items in a batch, unless one call alone brings more.</param>
/// <param name="queueLimit">The most items that may wait for one key. Past it, calls are refused.</param>
public sealed class Coalescer<TKey, TItem, TResult>(Func<TKey, TItem[], Task<TResult[]>> run, int batchLimit, int queueLimit)
    where TKey : notnull
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<TKey, Lane> lanes = [];
    private readonly Lock gate = new();

    /// <summary>The items waiting for a batch, over all keys.</summary>
    public int Waiting
    {
        get
        {
            lock (gate)
            {
                return lanes.Values.Sum(lane => lane.Items);
            }
        }
    }

    public Task<ArraySegment<TResult>> SubmitAsync(TKey key, TItem[] items)
    {
        var call = new Call(items);
        Lane? idle = null;
        lock (gate)
        {
            if (!lanes.TryGetValue(key, out var lane))
            {
                lanes[key] = lane = idle = new Lane();
            }
            else if (lane.Items + items.Length > queueLimit)
            {
                throw new ServiceException(
                    ErrorCode.ResourceExhausted, $"{queueLimit:N0} events are already waiting. Send again shortly.")
                { RetryDelay = RetryDelay };
            }

            lane.Calls.Enqueue(call);
            lane.Items += items.Length;
        }

        if (idle is not null)
        {
            // The lane serves later callers too, so it must not run on this one's scheduler, which may be a grain's.
            _ = Task.Run(() => DrainAsync(key, idle));
        }

        return call.Task;
    }

    private async Task DrainAsync(TKey key, Lane lane)
    {
        while (TakeBatch(key, lane) is { Count: > 0 } calls)
        {
            try
            {
                var results = await run(key, calls.Count == 1 ? calls[0].Items : [.. calls.SelectMany(call => call.Items)]);
                var start = 0;
                foreach (var call in calls)
                {
                    call.SetResult(new ArraySegment<TResult>(results, start, call.Items.Length));
                    start += call.Items.Length;
                }
            }
            catch (Exception failure)
            {
                calls.ForEach(call => call.TrySetException(failure));
            }
        }
    }

    private List<Call> TakeBatch(TKey key, Lane lane)
    {
        List<Call> calls = [];
        lock (gate)
        {
            var size = 0;
            while (lane.Calls.TryPeek(out var next) && (calls.Count == 0 || size + next.Items.Length <= batchLimit))
            {
                calls.Add(lane.Calls.Dequeue());
                size += next.Items.Length;
            }

            lane.Items -= size;
            if (calls.Count == 0)
            {
                lanes.Remove(key);
            }
        }

        return calls;
    }

    private sealed class Lane
    {
        public Queue<Call> Calls { get; } = new();

        public int Items { get; set; }
    }

    private sealed class Call(TItem[] items) : TaskCompletionSource<ArraySegment<TResult>>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TItem[] Items => items;
    }
}
