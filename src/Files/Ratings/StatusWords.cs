using System.Collections.Frozen;
using static Ogive.Files.Ratings.ColumnWords;

namespace Ogive.Files.Ratings;

/// <summary>What a status says of a review.</summary>
internal enum Publication
{
    Unknown,
    Shown,
    Hidden,

    /// <summary>Shown, in a word that may as well be about an order or an account.</summary>
    Open,

    /// <summary>Hidden, in a word that may as well be about an order or an account.</summary>
    Withheld,
}

/// <summary>Reads a status such as <c>published</c>, <c>Not approved</c> or <c>PENDING_MODERATION</c>.</summary>
internal static class StatusWords
{
    /// <summary>The most statuses that a shop has.</summary>
    public const int Most = 6;

    private const int MaxLength = 40;

    private static readonly FrozenSet<string> Shown = Set("published publish approved approve ok visible public live");
    private static readonly FrozenSet<string> Delays = Set("not awaiting pending needs in under for");
    private static readonly FrozenSet<string> Checks = Set("moderation approval review");

    private static readonly FrozenSet<string> Open =
        Set("active accepted verified featured new enabled unspam untrash");

    private static readonly FrozenSet<string> Hidden =
        Set("spam trash trashed unpublished unapproved disapproved hidden unmoderated");

    private static readonly FrozenSet<string> Withheld = Set(
        "pending hold held rejected declined denied deleted removed flagged archived draft blocked inactive disabled");

    public static Publication Read(string cell) => (cell.Length > MaxLength ? [] : Of(cell)) switch
    {
        // Judge.me shows a review that is "not-yet" curated, unless the shop has turned that off.
        ["not", "yet"] or ["not", "spam"] => Publication.Open,
        { Length: > 3 } => Publication.Unknown,
        var words when words.Any(Hidden.Contains) => Publication.Hidden,
        [var delay, .., var last] when Delays.Contains(delay) && (Shown.Contains(last) || Checks.Contains(last)) =>
            Publication.Hidden,
        var words when words.Any(Withheld.Contains) => Publication.Withheld,
        var words when words.Any(Shown.Contains) && words is [_] or ["auto" or "manually", _] => Publication.Shown,
        [var word] when Open.Contains(word) => Publication.Open,
        _ => Publication.Unknown,
    };
}
