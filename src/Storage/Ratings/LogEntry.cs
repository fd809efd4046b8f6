using Ogive.Estimation;

namespace Ogive.Storage.Ratings;

/// <summary>What a log entry did to its rater's rating of its product. The numbers are stored.</summary>
public enum EntryKind
{
    /// <summary>A rating that counts, in place of any earlier one.</summary>
    Rated = 1,

    /// <summary>A rating by an excluded rater: current, but not counted.</summary>
    Held = 2,

    /// <summary>A rating older than the current one, kept only so that its event id is known.</summary>
    Late = 3,

    Retracted = 4,

    /// <summary>The current rating stopped counting, because its rater was excluded.</summary>
    Suspended = 5,

    /// <summary>The current rating counts again.</summary>
    Restored = 6,
}

/// <summary>One entry of a pool's log. A pair's latest entry that is not <see cref="EntryKind.Late"/> says how the pair stands.</summary>
/// <param name="Level">The rating concerned, counted from 0.</param>
/// <param name="Time">When that rating was given, in Unix milliseconds.</param>
/// <param name="Received">When the entry was made, in Unix milliseconds.</param>
public sealed record LogEntry(long Sequence, EntryKind Kind, string Rater, string Product, int Level, long? Time, long Received)
{
    public string? EventId { get; init; }

    /// <summary>The sequence of the entry that this one supersedes, if that held a rating.</summary>
    public long? Previous { get; init; }

    /// <summary>For an entry that counts, what is needed to withdraw it.</summary>
    public byte[]? Trace { get; init; }

    /// <summary>For an entry that moved its product, the quality afterwards.</summary>
    public Gaussian? Quality { get; init; }

    /// <summary>For an entry that moved its product, the change in the mean of quality.</summary>
    public double? Shift { get; init; }

    /// <summary>When a rating was given, if that is known, and otherwise when the entry was made.</summary>
    public long Happened => Kind is EntryKind.Rated or EntryKind.Held or EntryKind.Late ? Time ?? Received : Received;

    public bool Counts => Kind is EntryKind.Rated or EntryKind.Restored;

    public bool HoldsRating => Kind is not (EntryKind.Retracted or EntryKind.Late);
}
