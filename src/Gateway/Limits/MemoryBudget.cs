namespace Ogive.Gateway.Limits;

/// <summary>The bytes of requests that may be in hand at once. What a part takes, it takes from the whole as well.</summary>
internal sealed class MemoryBudget(long bytes, MemoryBudget? whole = null)
{
    private long taken;

    /// <summary>A sixteenth of the memory that the process may use, since a parsed request is several times its bytes.</summary>
    public static MemoryBudget OfProcess() => new(Math.Max(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16, 4L * MessageLimits.MaxBytes));

    /// <summary>A part for one tenant, which leaves half for the others.</summary>
    public MemoryBudget Part() => new(bytes / 2, this);

    public bool TryTake(long count)
    {
        if (Interlocked.Add(ref taken, count) <= bytes && whole?.TryTake(count) != false)
        {
            return true;
        }

        Interlocked.Add(ref taken, -count);
        return false;
    }

    public void Return(long count)
    {
        Interlocked.Add(ref taken, -count);
        whole?.Return(count);
    }
}
