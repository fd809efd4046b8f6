using System.Diagnostics;
using Google.Rpc;
using Grpc.Core;

namespace Ogive.Client;

/// <summary>
/// Tries a call again when the server is unavailable, or is overloaded and says when to come back.
/// An event that landed before its answer was lost comes back as a duplicate, provided it has an event id.
/// </summary>
public sealed record RetryPolicy
{
    public static RetryPolicy Default { get; } = new();

    public static RetryPolicy None { get; } = new() { Patience = TimeSpan.Zero };

    /// <summary>How long after its first failure a call is given up.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The first wait. Each later one is twice as long, up to <see cref="LongestDelay"/>, and each is cut by up to half at random.</summary>
    public TimeSpan FirstDelay { get; init; } = TimeSpan.FromMilliseconds(100);

    public TimeSpan LongestDelay { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Runs <paramref name="call"/> until it succeeds, fails for good, or patience runs out.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> call, CancellationToken cancellationToken = default)
    {
        long? firstFailure = null;
        for (var backoff = FirstDelay; ; backoff = TimeSpan.FromTicks(Math.Min(backoff.Ticks * 2, LongestDelay.Ticks)))
        {
            try
            {
                return await call().ConfigureAwait(false);
            }
            catch (RpcException failure) when (
                DelayAfter(failure, backoff) is { } delay && Stopwatch.GetElapsedTime(firstFailure ??= Stopwatch.GetTimestamp()) + delay < Patience)
            {
                await Task.Delay(delay, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    private static TimeSpan? DelayAfter(RpcException failure, TimeSpan backoff)
    {
        var asked = failure.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay?.ToTimeSpan();
        var jittered = backoff * (0.5 + (Random.Shared.NextDouble() / 2));
        var connectionBroke = failure.Status.DebugException is IOException or HttpRequestException;
        return failure.StatusCode switch
        {
            StatusCode.ResourceExhausted => asked + (jittered / 2),
            StatusCode.Unavailable or StatusCode.Aborted => asked > jittered ? asked : jittered,
            _ => connectionBroke ? jittered : null,
        };
    }
}
