namespace Ogive.Estimation.Calibration.Arithmetic;

/// <summary>
/// Shares work among threads. Callers cut sums into parts by the size of the data alone, and add the parts in order, so that no result
/// depends on the number of threads.
/// </summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    /// <summary>The most parts that a sum is cut into, and so the most threads that can help.</summary>
    public const int MaxParts = 64;

    /// <summary>The most doubles, 128 MB, that the parts' own copies of a sum may take together.</summary>
    private const long MaxCells = 16 << 20;

    private readonly ParallelOptions options = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };

    public delegate void Work(int part, int from, int to);

    /// <summary>How many parts to make: each worth its overhead, all within the memory limit, and a power of two to share evenly.</summary>
    public static int Parts(double work, double leastWork, long cellsEach = 1)
    {
        var parts = Math.Clamp(Math.Min(work / leastWork, (double)MaxCells / Math.Max(cellsEach, 1)), 1, MaxParts);
        return 1 << Math.ILogB(parts);
    }

    public void StopIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Cuts the range from 0 to <paramref name="count"/> into even parts, and works on each.</summary>
    public void Split(int count, int parts, Work work)
    {
        StopIfCancelled();
        if (parts > 1 && threads > 1)
        {
            Parallel.For(0, parts, options, WorkOn);
            return;
        }

        for (var part = 0; part < parts; part++)
        {
            WorkOn(part);
        }

        void WorkOn(int part) => work(part, (int)((long)count * part / parts), (int)((long)count * (part + 1) / parts));
    }
}
