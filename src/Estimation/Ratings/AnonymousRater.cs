using System.Collections.Frozen;
using System.Security.Cryptography;
using System.Text;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// The rule for ratings by nobody in particular. Under one shared id such as "guest" they would replace each other,
/// so each is given a rater of its own.
/// </summary>
public static class AnonymousRater
{
    /// <summary>How every id made by <see cref="IdFor"/> starts.</summary>
    public const string Prefix = "anonymous~";

    /// <summary>With the prefix, an event id of this length still fits in an id's 256 bytes.</summary>
    private const int MaxSpelledBytes = 200;

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Placeholders = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "guest", "guest user", "guest customer", "a guest", "visitor",
        "anonymous", "anon", "anon.", "anonymous user", "anonymous customer", "anonymoususer",
        "anonym", "anonyme", "anónimo", "anonimo", "anônimo", "anoniem", "gast", "匿名",
        "customer", "a customer", "amazon customer", "kindle customer", "a google user", "google user",
        "verified buyer", "verified customer",
        "deleted", "deleted user", "unknown", "unknown user",
        "n/a", "#n/a", "<na>", "null", "none", "undefined", @"\n", "-", "--", "?", ".")
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>
    /// Whether a rater is blank, or a word that sites write for nobody: "guest", "Anonymous", "[deleted]", "n/a" and
    /// their kin, in any case, and with or without spaces or brackets around. "0" and "guest42" are ids.
    /// </summary>
    public static bool IsPlaceholder(ReadOnlySpan<char> rater)
    {
        var word = rater.Trim();
        if (word is ['[', _, .., ']'] or ['(', _, .., ')'])
        {
            word = word[1..^1];
        }

        // R and pandas write these. Capitalised, Na and Nan are given names.
        return word is "" or "NA" or "NaN" or "nan" || Placeholders.Contains(word);
    }

    /// <summary>
    /// The rater of one anonymous rating: <see cref="Prefix"/> and the event id, or the hexadecimal SHA-256 of an event
    /// id of more than 200 bytes. Pools store these ids, so the recipe must never change.
    /// </summary>
    /// <param name="eventId">Whatever names the rating within its pool.</param>
    public static string IdFor(string eventId)
    {
        ArgumentException.ThrowIfNullOrEmpty(eventId);
        return Encoding.UTF8.GetByteCount(eventId) <= MaxSpelledBytes
            ? Prefix + eventId
            : Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(eventId)));
    }
}
