using Ogive.Contracts;

namespace Ogive.Gateway.Operations;

/// <summary>Where a server is in its life: starting, open, draining (not ready, but still answering), then closing.</summary>
internal sealed class Serving : IDisposable
{
    /// <summary>How long a call that comes while the server is starting waits for it.</summary>
    private static readonly TimeSpan MaxWaitToOpen = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource closing = new();

    public bool IsOpen => opened.Task.IsCompleted;

    public bool IsDraining { get; set; }

    /// <summary>Ends the streams that would otherwise keep the server from stopping.</summary>
    public CancellationToken Closing => closing.Token;

    public void Open() => opened.TrySetResult();

    public Task CloseAsync() => closing.CancelAsync();

    public async ValueTask RequireOpenAsync()
    {
        await opened.Task.WaitAsync(MaxWaitToOpen).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!IsOpen)
        {
            throw new ServiceException(ErrorCode.Unavailable, "This gateway has not reached a silo yet.") { RetryDelay = TimeSpan.FromSeconds(1) };
        }
    }

    public void Dispose() => closing.Dispose();
}
