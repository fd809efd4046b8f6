using System.Threading.Channels;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;

namespace Ogive.Gateway.Events;

/// <summary>A stream's requests that are read but not yet written: at most about one batch, so flow control holds back the rest.</summary>
internal sealed class StreamArrivals<TEvent>
{
    private const int MaxUnreadRequests = 256;

    private readonly Channel<IReadOnlyList<TEvent>> parts = Channel.CreateBounded<IReadOnlyList<TEvent>>(MaxUnreadRequests);
    private readonly Channel<bool> taken = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private int events;

    public ResourceKey Target { get; private set; }

    public async Task FillAsync<TRequest>(
        IAsyncStreamReader<TRequest> requests, Func<TRequest, (ResourceKey, IReadOnlyList<TEvent>)> open, CancellationToken ending)
    {
        try
        {
            while (await requests.MoveNext(ending))
            {
                var (target, part) = open(requests.Current);
                Target = Target == default || Target == target
                    ? target
                    : throw new ServiceException(
                        ErrorCode.InvalidArgument, $"This stream is for '{Target.Name}', not '{target.Name}'. Open one stream for each.");
                Interlocked.Add(ref events, part.Count);
                await parts.Writer.WriteAsync(part, ending);
                while (Volatile.Read(ref events) >= EventFields.MaxBatch)
                {
                    await taken.Reader.ReadAsync(ending);
                }
            }

            parts.Writer.Complete();
        }
        catch (Exception failure)
        {
            parts.Writer.Complete(failure);
        }
    }

    /// <summary>The next batch's requests; none at the stream's end. A refused request throws once those before it are taken.</summary>
    public async Task<List<IReadOnlyList<TEvent>>> TakeAsync(CancellationToken cancellation)
    {
        List<IReadOnlyList<TEvent>> batch = [];
        if (await parts.Reader.WaitToReadAsync(cancellation))
        {
            var size = 0;
            while (batch.Count < MaxUnreadRequests && parts.Reader.TryPeek(out var part) && (batch.Count == 0 || size + part.Count <= EventFields.MaxBatch))
            {
                parts.Reader.TryRead(out _);
                batch.Add(part);
                size += part.Count;
            }

            Interlocked.Add(ref events, -size);
            taken.Writer.TryWrite(true);
        }

        return batch;
    }
}
