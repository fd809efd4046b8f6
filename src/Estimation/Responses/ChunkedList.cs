namespace Ogive.Estimation.Responses;

/// <summary>A list that grows without copying, so that its peak memory is its size and not three times that.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int ChunkBits = 15;
    private const int ChunkLength = 1 << ChunkBits;

    private readonly List<T[]> chunks = [];
    private T[] last = [];

    public int Count { get; private set; }

    public int Chunks => chunks.Count;

    public void Add(T value)
    {
        var place = Count & (ChunkLength - 1);
        if (place == 0)
        {
            chunks.Add(last = GC.AllocateUninitializedArray<T>(ChunkLength));
        }

        last[place] = value;
        Count++;
    }

    public ReadOnlySpan<T> Chunk(int index) => chunks[index].AsSpan(0, Math.Min(ChunkLength, Count - (index << ChunkBits)));

    public void Clear()
    {
        chunks.Clear();
        Count = 0;
    }
}
