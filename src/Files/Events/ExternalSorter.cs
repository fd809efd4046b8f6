using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ogive.Files.Sources;

namespace Ogive.Files.Events;

/// <summary>Sorts any number of records in fixed memory: sorted runs go to a temporary file, and are merged as they are read.</summary>
/// <param name="key">Decides nearly every order. Sorting bare numbers is several times as fast as comparing records.</param>
/// <param name="tieBreak">Orders records of equal keys.</param>
/// <param name="runLength">How many records are held in memory.</param>
internal sealed class ExternalSorter<T>(Func<T, long> key, Comparison<T> tieBreak, int runLength = ExternalSorter<T>.DefaultRunLength)
    : IDisposable
    where T : unmanaged
{
    public const int DefaultRunLength = 1 << 18;

    private const int BlockLength = 1024;

    private readonly List<T> latest = [];
    private readonly List<long> keys = [];
    private FileStream? spill;
    private int spilledRuns;

    public void Add(T record)
    {
        if (latest.Count == runLength)
        {
            SortLatest();
            (spill ??= TemporaryFile.Create()).Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(latest)));
            spilledRuns++;
            latest.Clear();
        }

        latest.Add(record);
    }

    public IEnumerable<T> Sorted()
    {
        SortLatest();
        spill?.Flush();
        var heads = new PriorityQueue<IEnumerator<T>, (long Key, IEnumerator<T> Run)>(
            Comparer<(long Key, IEnumerator<T> Run)>.Create(
                (x, y) => x.Key != y.Key ? x.Key.CompareTo(y.Key) : tieBreak(x.Run.Current, y.Run.Current)));
        foreach (var run in Enumerable.Range(0, spilledRuns).Select(Spilled).Append(latest).Select(run => run.GetEnumerator()))
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, (key(run.Current), run));
            }
        }

        while (heads.TryDequeue(out var run, out _))
        {
            yield return run.Current;
            if (run.MoveNext())
            {
                heads.Enqueue(run, (key(run.Current), run));
            }
        }
    }

    public void Dispose() => spill?.Dispose();

    private void SortLatest()
    {
        keys.Clear();
        latest.ForEach(record => keys.Add(key(record)));
        var records = CollectionsMarshal.AsSpan(latest);
        CollectionsMarshal.AsSpan(keys).Sort(records);
        for (int start = 0, end = 1; end <= keys.Count; end++)
        {
            if (end == keys.Count || keys[end] != keys[start])
            {
                records[start..end].Sort(tieBreak);
                start = end;
            }
        }
    }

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
