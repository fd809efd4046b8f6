using System.Text;
using Google.Protobuf.WellKnownTypes;
using Ogive.V1;

namespace Ogive.Contracts.Events;

/// <summary>The limits and checks that the fields of every kind of event share. A check returns null for a sound field.</summary>
public static class EventFields
{
    public const int MaxBatch = 10_000;
    public const int MaxIdBytes = 256;

    public static EventOutcome? CheckId(string field, string id) =>
        id.Length == 0 ? Outcomes.Rejected(field, $"The {field} is missing. Give an id.") : CheckText(field, id);

    public static EventOutcome? CheckText(string field, string text, int maxBytes = MaxIdBytes)
    {
        if (text.Length * 3L > maxBytes && Encoding.UTF8.GetByteCount(text) > maxBytes)
        {
            return Outcomes.Rejected(field, $"The {field} is longer than {maxBytes:N0} bytes of UTF-8. Shorten it.");
        }

        // PostgreSQL cannot store this character in text.
        return text.Contains('\0') ? Outcomes.Rejected(field, $"The {field} contains a NUL character. Remove it.") : null;
    }

    public static EventOutcome? CheckTime(string field, Timestamp? time) =>
        time is null or { Seconds: >= -62_135_596_800 and <= 253_402_300_799, Nanos: >= 0 and < 1_000_000_000 }
            ? null
            : Outcomes.Rejected(field, "The time is outside the years 1 to 9999. Check that it is in seconds, not milliseconds.");

    /// <summary>Refuses the whole request where a check found fault.</summary>
    public static void OrRefuse(this EventOutcome? fault)
    {
        if (fault is not null)
        {
            throw ServiceException.Invalid(fault.Field, fault.Reason);
        }
    }

    /// <summary>Returns the id, or refuses the whole request.</summary>
    public static string RequireId(string field, string id)
    {
        CheckId(field, id).OrRefuse();
        return id;
    }

    public static void RequireAtMost(string field, int count, int limit = MaxBatch)
    {
        if (count > limit)
        {
            throw ServiceException.Invalid(field, $"{count:N0} entries are more than the limit of {limit:N0}. Send them in smaller batches.");
        }
    }

    /// <summary>An id for an event that came without one. They rise with time, which keeps the index of event ids local.</summary>
    public static string NewEventId() => Guid.CreateVersion7().ToString("N");

    public static long? ToUnixMilliseconds(this Timestamp? time) => time is null ? null : (time.Seconds * 1000) + (time.Nanos / 1_000_000);

    public static Timestamp ToTimestamp(long unixMilliseconds) => DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds).ToTimestamp();

    public static Timestamp? ToTimestamp(long? unixMilliseconds) => unixMilliseconds is { } given ? ToTimestamp(given) : null;
}
