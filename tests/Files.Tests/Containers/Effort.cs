namespace Ogive.Files.Tests.Containers;

/// <summary>Holds a reading to a cap on memory and time.</summary>
internal static class Effort
{
    // Far above what any of these readings takes, so that only a stall meets it, even on a busy machine.
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(20);

    /// <summary>Returns what the reading threw, if anything.</summary>
    public static async Task<Exception> CappedAsync(int megabytes, Action read)
    {
        (Exception, long) Measured()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (Record.Exception(read), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        // On a thread of its own, so that the time is not spent waiting behind other tests.
        var (failure, allocated) = await Task.Factory
            .StartNew(Measured, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(MaxTime);

        Assert.True(allocated >> 20 <= megabytes, $"It allocated {allocated >> 20} MB, and the cap is {megabytes} MB.");
        return failure;
    }
}
