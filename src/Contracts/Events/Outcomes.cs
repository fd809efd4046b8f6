using Ogive.V1;

namespace Ogive.Contracts.Events;

/// <summary>The four answers to an event.</summary>
public static class Outcomes
{
    public static EventOutcome Accepted { get; } = new() { Status = EventStatus.Accepted };

    public static EventOutcome Duplicate { get; } = new() { Status = EventStatus.Duplicate };

    public static EventOutcome Learned(double logProbability) => new() { Status = EventStatus.Accepted, LogProbability = logProbability };

    public static EventOutcome Conflict(string eventId) => new()
    {
        Status = EventStatus.Conflict,
        Field = "event_id",
        Reason = $"Event id '{eventId}' was already used for an event with other content. Give a new event its own id.",
    };

    public static EventOutcome Rejected(string field, string reason) => new() { Status = EventStatus.Rejected, Field = field, Reason = reason };
}
