namespace Ogive.Estimation.Scoring;

/// <summary>Spreads work on persons over threads in blocks of a fixed size, so that sums do not depend on the number of threads.</summary>
internal static class PersonBlocks
{
    private const int Size = 256;

    public static int CountFor(int persons) => (persons + Size - 1) / Size;

    /// <summary>Calls <paramref name="work"/> with each block's number, its first person and the person after its last.</summary>
    public static void Run(int persons, int? maxThreads, Action<int, int, int> work, CancellationToken cancellation)
    {
        Checks.RequireThreads(maxThreads);
        Parallel.For(
            0,
            CountFor(persons),
            new ParallelOptions { MaxDegreeOfParallelism = maxThreads ?? -1, CancellationToken = cancellation },
            block => work(block, block * Size, Math.Min(persons, (block + 1) * Size)));
    }
}
