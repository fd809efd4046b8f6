using System.Text.Json.Serialization;
using Google.Protobuf;
using Ogive.V1;

namespace Ogive.Grains.Sessions;

internal sealed record SessionState
{
    public const string Name = "session";

    /// <summary>The session as callers see it, or null while there is none. It is replaced, never changed.</summary>
    [JsonIgnore]
    public Session? Session { get; init; }

    /// <summary>
    /// Every answer stores the whole session. In protobuf, 30 steps stay under the 2 KB at which PostgreSQL starts compressing a row.
    /// </summary>
    public byte[]? EncodedSession
    {
        get => Session?.ToByteArray();
        init => Session = value is null ? null : Session.Parser.ParseFrom(value);
    }

    public long Seed { get; init; }

    /// <summary>Leads the event id of each answer. Unlike the session's id, it is never used again.</summary>
    public string EventPrefix { get; init; } = "";

    /// <summary>Why the session will have ended if it lasts until its expiry time.</summary>
    public StopReason ExpiryReason { get; init; }

    /// <summary>The bank is known to have this many of the steps, and may have more.</summary>
    public int StepsFed { get; init; }

    /// <summary>Whether the session has ended, and the bank has all its answers.</summary>
    public bool IsSettled { get; init; }
}
