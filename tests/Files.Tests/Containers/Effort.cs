namespace Ogive.Files.Tests.Containers;

/// <summary>Holds a reading to a cap on memory and time.</summary>
internal static class Effort
{
    // Far above what any of these readings takes, so that only a stall meets it, even on a busy machine.
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(20);

    /// <summary>Returns what the reading threw, if anything.</summary>
    public static async Task<Exception> CappedAsync(int megabytes, Action read)
    {
        var (failure, allocated) = await Task.Run(() =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (Record.Exception(read), GC.GetAllocatedBytesForCurrentThread() - before);
        }).WaitAsync(MaxTime);

        Assert.True(allocated >> 20 <= megabytes, $"It allocated {allocated >> 20} MB, and the cap is {megabytes} MB.");
        return failure;
    }
}
