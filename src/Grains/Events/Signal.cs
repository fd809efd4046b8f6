namespace Ogive.Grains.Events;

/// <summary>Wakes a grain's long-polling calls when its state changes. For use on the grain's scheduler only.</summary>
internal sealed class Signal
{
    private TaskCompletionSource? next;

    public void Raise()
    {
        next?.SetResult();
        next = null;
    }

    /// <summary>Returns once the condition holds or the timeout has passed.</summary>
    public async Task WaitUntilAsync(Func<bool> condition, TimeSpan timeout, TimeProvider clock)
    {
        using var deadline = new CancellationTokenSource(timeout, clock);
        while (!condition() && !deadline.IsCancellationRequested)
        {
            next ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await next.Task.WaitAsync(deadline.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }
}
