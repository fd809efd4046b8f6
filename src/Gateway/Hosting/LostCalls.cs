using System.Diagnostics.CodeAnalysis;
using Ogive.Contracts;

namespace Ogive.Gateway.Hosting;

/// <summary>
/// Gives up on the calls that may have gone down with a silo. Orleans' client does not know which calls went through a connection
/// that has closed, and would let each wait out its timeout of 30 s. A call that went another way and is merely slow is given up too.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Losses are reported during disposal too, and an idle source holds nothing.")]
internal sealed class LostCalls(TimeProvider time) : IOutgoingGrainCallFilter
{
    /// <summary>Time for the calls that went through other silos to answer.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private CancellationTokenSource sinceLastLoss = new(Timeout.InfiniteTimeSpan, time);

    public void OnSiloLost() => Interlocked.Exchange(ref sinceLastLoss, new(Timeout.InfiniteTimeSpan, time)).CancelAfter(Grace);

    public Task Invoke(IOutgoingGrainCallContext context) => GuardAsync(context.Invoke);

    public async Task GuardAsync(Func<Task> send)
    {
        var lost = Volatile.Read(ref sinceLastLoss).Token;
        var call = send();
        try
        {
            await call.WaitAsync(lost);
        }
        catch (OperationCanceledException) when (lost.IsCancellationRequested)
        {
            call.Ignore();
            throw new ServiceException(ErrorCode.Unavailable, "A silo left during the call. The call may have run; try it again.");
        }
    }
}
