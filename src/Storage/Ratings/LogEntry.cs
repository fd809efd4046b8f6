using Ogive.Estimation;

namespace Ogive.Storage.Ratings;

/// <summary>What a log entry did to its rater's rating of its product. The numbers are stored.</summary>
public enum EntryKind
{
    /// <summary>A rating that counts, in place of any earlier one.</summary>
    Rated = 1,

    /// <summary>A rating by an excluded rater, or in an upheld alert's window: current, but not counted.</summary>
    Held = 2,

    /// <summary>A rating older than the current one, or the same and no newer. It makes its event id known.</summary>
    Late = 3,

    Retracted = 4,

    /// <summary>The current rating stopped counting, because its rater was excluded.</summary>
    Suspended = 5,

    /// <summary>The current rating counts again, because its rater was reinstated.</summary>
    Restored = 6,

    /// <summary>The current rating counts with a new weight, because an alert was raised or judged.</summary>
    Reweighted = 7,

    /// <summary>The current rating was sent again with a later time. Only a still later one replaces it.</summary>
    Repeated = 8,

    /// <summary>The current rating does not count, because it lies in the window of an alert that was upheld.</summary>
    LeftOut = 9,
}

/// <summary>The rating that a <see cref="LogEntry"/> is about.</summary>
public readonly record struct LoggedRating(string Rater, string Product, int Level, long? Time, long? ArrivalDay)
{
    /// <summary>The time that the estimator takes it to have.</summary>
    public long? Dated => Time ?? ArrivalDay;
}

/// <summary>One entry of a pool's log. Of those that say how a pair stands, the latest holds.</summary>
/// <param name="Level">The rating concerned, counted from 0.</param>
/// <param name="Time">When that rating was given, in Unix milliseconds.</param>
/// <param name="Received">When the entry was made, in Unix milliseconds.</param>
public sealed record LogEntry(long Sequence, EntryKind Kind, string Rater, string Product, int Level, long? Time, long Received)
{
    public string? EventId { get; init; }

    /// <summary>
    /// For a rating without a <see cref="Time"/> under the robust method, the UTC day on which it arrived.
    /// </summary>
    public long? ArrivalDay { get; init; }

    /// <inheritdoc cref="LoggedRating.Dated"/>
    public long? Dated => Rating.Dated;

    /// <summary>For an entry that counts in an alert's window, the share of its rating that was applied.</summary>
    public double? Weight { get; init; }

    /// <summary>The share at which the superseded rating was withdrawn, if that counted in an alert's window.</summary>
    public double? PreviousWeight { get; init; }

    /// <summary>The sequence of the entry that this one supersedes, if that held a rating.</summary>
    public long? Previous { get; init; }

    /// <summary>For an entry that counts, what is needed to withdraw it.</summary>
    public byte[]? Trace { get; init; }

    /// <summary>For an entry that moved its product, the quality afterwards.</summary>
    public Gaussian? Quality { get; init; }

    /// <summary>
    /// For an entry that moved its product, the change in the mean of quality. It is zero, without a
    /// <see cref="Quality"/>, where an upheld alert keeps a rating out, so that the product's index has the entry.
    /// </summary>
    public double? Shift { get; init; }

    /// <summary>When a rating was given, if that is known, and otherwise when the entry was made.</summary>
    public long Happened => Kind is EntryKind.Rated or EntryKind.Held or EntryKind.Late ? Time ?? Received : Received;

    public bool Counts => Kind is EntryKind.Rated or EntryKind.Restored or EntryKind.Reweighted;

    /// <summary>
    /// Whether its rating arrived by an earlier entry. Only a rating moved by a merge has no event id.
    /// </summary>
    public bool IsRestated => Kind is not (EntryKind.Rated or EntryKind.Held) || EventId is null;

    public LoggedRating Rating => new(Rater, Product, Level, Time, ArrivalDay);

    public bool SaysHowPairStands => Kind is not (EntryKind.Late or EntryKind.Repeated);

    public bool HoldsRating => SaysHowPairStands && Kind != EntryKind.Retracted;
}
