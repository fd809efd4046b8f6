namespace Ogive.Grains.Events;

/// <summary>
/// A writer's memory of the posteriors it has lately committed or loaded, and of where in the log each last changed.
/// It keeps two generations and drops the older when the newer fills, so what is in use stays and nothing is counted or sorted.
/// </summary>
/// <param name="sequence">The log's position when the writer started. Nothing it has not seen can have changed later.</param>
/// <param name="generationStep">A generation holds this many, and up to five times as many while the process has memory to spare.</param>
internal sealed class PosteriorCache<TState>(long sequence, int generationStep = 250_000)
{
    private const int MaxSteps = 5;

    private Dictionary<string, Entry> newer = [];
    private Dictionary<string, Entry> older = [];
    private long latestUnremembered = sequence;
    private int steps = 1;

    public bool TryGet(string id, out TState state)
    {
        var found = newer.TryGetValue(id, out var entry) || older.TryGetValue(id, out entry);
        state = entry.State;
        return found;
    }

    public void Set(string id, TState state, long changedAt)
    {
        if (newer.Count >= steps * generationStep && (++steps > MaxSteps || IsMemoryShort()))
        {
            latestUnremembered = older.Values.Aggregate(latestUnremembered, (latest, entry) => Math.Max(latest, entry.ChangedAt));
            older.Clear();
            (newer, older, steps) = (older, newer, 1);
        }

        newer[id] = new Entry(state, changedAt);
    }

    /// <summary>Notes a change made in the store alone, such as an erasure.</summary>
    public void Remove(string id, long changedAt)
    {
        newer.Remove(id);
        older.Remove(id);
        latestUnremembered = changedAt;
    }

    /// <summary>A position at or after the last change of <paramref name="id"/>. A copy read at or after it is current.</summary>
    public long StampOf(string id) => newer.TryGetValue(id, out var entry) || older.TryGetValue(id, out entry) ? entry.ChangedAt : latestUnremembered;

    private static bool IsMemoryShort() => GC.GetTotalMemory(forceFullCollection: false) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8;

    private readonly record struct Entry(TState State, long ChangedAt);
}
