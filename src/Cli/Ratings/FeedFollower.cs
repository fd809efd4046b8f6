using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>Reads the change feed's stream, and opens it again at the last token when a gateway goes away.</summary>
internal static class FeedFollower
{
    /// <summary>Keeps a stream that breaks every time from being opened in a tight loop.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    public static async IAsyncEnumerable<ProductChanges> ReadAsync(ApiCall call, string token)
    {
        var request = new ListProductChangesRequest { Pool = call.Pool(), Token = token };
        while (true)
        {
            using (var watch = call.Client.Feed.WatchProductChanges(request, call.Options))
            {
                while (await NextAsync(watch.ResponseStream, call.Cancellation) is { } page)
                {
                    yield return page;
                    request = new(request) { Token = page.NextToken };
                }
            }

            // Unlike a stream, a single call is retried until the server is back or patience runs out.
            await Task.Delay(Pause, call.Cancellation);
            await call.Client.Feed.ListProductChangesAsync(new(request) { PageSize = 1 }, call.Options);
        }
    }

    /// <summary>Null once the stream has ended or broken.</summary>
    private static async Task<ProductChanges?> NextAsync(
        IAsyncStreamReader<ProductChanges> stream, CancellationToken cancellation)
    {
        try
        {
            return await stream.MoveNext(cancellation) ? stream.Current : null;
        }
        catch (RpcException failure) when (IsOutage(failure.Status))
        {
            return null;
        }
    }

    private static bool IsOutage(Status status) =>
        status.StatusCode is StatusCode.Unavailable or StatusCode.Aborted
        || status.DebugException is IOException or HttpRequestException;
}
