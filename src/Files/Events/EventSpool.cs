namespace Ogive.Files.Events;

/// <summary>A rating or a response: who gave what value to which product or item.</summary>
internal readonly record struct FileEvent(int Line, string Subject, string Target, double Value, long? Time, string EventId);

/// <summary>Holds a checked file's events, and gives them back in order with their ids. Only the distinct ids stay in memory.</summary>
internal sealed class EventSpool(bool inTimeOrder, int runLength = ExternalSorter<int>.DefaultRunLength) : IDisposable
{
    private const long Untimed = long.MinValue;

    private readonly TextSpool givenIds = new();
    private readonly ExternalSorter<Entry> ordered = new(entry => entry.Place, BySequence, runLength);

    // Events without an id first pass through here, where rows of the same content meet and can be numbered.
    private ExternalSorter<Entry>? unnamed = new(ContentKey, ByContent, runLength);
    private long latestTime = Untimed;

    public IdTable Subjects { get; } = new();

    public IdTable Targets { get; } = new();

    public long Count { get; private set; }

    public bool HasTimes => latestTime != Untimed;

    public int IdCount => Subjects.Count + Targets.Count;

    /// <summary>
    /// Takes an event. One without a time may have an <c>order</c>: a time that only gives it its place.
    /// </summary>
    public void Add(
        int line, int subject, int target, double value, long? time, ReadOnlySpan<char> eventId, long? order = null)
    {
        // An untimed event follows all that stands above it in the file.
        latestTime = Math.Max(latestTime, time ?? order ?? Untimed);
        var place = inTimeOrder && latestTime != Untimed ? time ?? order ?? latestTime : long.MinValue + Count;
        var entry = new Entry(place, Count++, time ?? Untimed, value, line, subject, target);
        if (Tables.Cells.IsMissing(eventId))
        {
            unnamed!.Add(entry);
        }
        else
        {
            ordered.Add(entry with { GivenId = givenIds.Add(eventId) });
        }
    }

    public IEnumerable<FileEvent> Events()
    {
        NumberRepeats();
        using var derived = new DerivedIds();
        foreach (var entry in ordered.Sorted())
        {
            var (subject, target) = (Subjects[entry.Subject], Targets[entry.Target]);
            long? time = entry.Time == Untimed ? null : entry.Time;
            var id = entry.GivenId != 0 ? givenIds.Read(entry.GivenId) : derived.Of(subject, target, entry.Value, time, entry.Occurrence);
            yield return new FileEvent(entry.Line, subject, target, entry.Value, time, id);
        }
    }

    public void Dispose()
    {
        unnamed?.Dispose();
        ordered.Dispose();
        givenIds.Dispose();
    }

    private static int BySequence(Entry x, Entry y) => x.Sequence.CompareTo(y.Sequence);

    // By time where there is one, which leaves the second sort little to do.
    private static long ContentKey(Entry entry) =>
        entry.Time == Untimed ? ((long)entry.Subject << 32) + entry.Target : (entry.Time << 14) + (entry.Subject & 0x3FFF);

    private static int ByContent(Entry x, Entry y) =>
        x.Time != y.Time ? x.Time.CompareTo(y.Time)
        : x.Subject != y.Subject ? x.Subject - y.Subject
        : x.Target != y.Target ? x.Target - y.Target
        : x.Value != y.Value ? x.Value.CompareTo(y.Value)
        : BySequence(x, y);

    private void NumberRepeats()
    {
        using var pending = unnamed;
        unnamed = null;
        var previous = default(Entry) with { Subject = -1 };
        foreach (var entry in pending?.Sorted() ?? [])
        {
            var repeats = ByContent(entry with { Sequence = previous.Sequence }, previous) == 0;
            ordered.Add(previous = entry with { Occurrence = repeats ? previous.Occurrence + 1 : 0 });
        }
    }

    private readonly record struct Entry(
        long Place, long Sequence, long Time, double Value, int Line, int Subject, int Target, int Occurrence = 0, long GivenId = 0);
}
