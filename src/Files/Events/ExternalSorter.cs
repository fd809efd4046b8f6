using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ogive.Files.Sources;

namespace Ogive.Files.Events;

/// <summary>Sorts any number of records in fixed memory: sorted runs go to a temporary file, and are merged as they are read.</summary>
internal sealed class ExternalSorter<T>(Comparison<T> comparison, int runLength = ExternalSorter<T>.DefaultRunLength) : IDisposable
    where T : unmanaged
{
    public const int DefaultRunLength = 1 << 18;

    private const int BlockLength = 1024;

    private readonly List<T> latest = [];
    private FileStream? spill;
    private int spilledRuns;

    public void Add(T record)
    {
        if (latest.Count == runLength)
        {
            latest.Sort(comparison);
            (spill ??= TemporaryFile.Create()).Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(latest)));
            spilledRuns++;
            latest.Clear();
        }

        latest.Add(record);
    }

    public IEnumerable<T> Sorted()
    {
        latest.Sort(comparison);
        spill?.Flush();
        var heads = new PriorityQueue<IEnumerator<T>, T>(Comparer<T>.Create(comparison));
        foreach (var run in Enumerable.Range(0, spilledRuns).Select(Spilled).Append(latest).Select(run => run.GetEnumerator()))
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }

        while (heads.TryPeek(out var run, out var record))
        {
            yield return record;
            _ = run.MoveNext() ? heads.DequeueEnqueue(run, run.Current) : heads.Dequeue();
        }
    }

    public void Dispose() => spill?.Dispose();

    private IEnumerable<T> Spilled(int run)
    {
        var block = new T[BlockLength];
        for (var done = 0; done < runLength; done += BlockLength)
        {
            var count = Math.Min(BlockLength, runLength - done);
            spill!.Position = (((long)run * runLength) + done) * Unsafe.SizeOf<T>();
            spill.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan(0, count)));
            for (var index = 0; index < count; index++)
            {
                yield return block[index];
            }
        }
    }
}
