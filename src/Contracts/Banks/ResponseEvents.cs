using Ogive.Contracts.Events;
using Ogive.V1;

namespace Ogive.Contracts.Banks;

/// <summary>The checks on a response that need no knowledge of its bank.</summary>
public static class ResponseEvents
{
    public const int MinCode = -2048;
    public const int MaxCode = 2047;

    /// <summary>Returns the rejection of an unsound event. A sound one is given an id if it has none.</summary>
    public static EventOutcome? Check(ResponseEvent response)
    {
        var fault = EventFields.CheckText("event_id", response.EventId)
            ?? EventFields.CheckId("examinee", response.Examinee)
            ?? EventFields.CheckId("item", response.Item)
            ?? EventFields.CheckTime("time", response.Time)
            ?? response switch
            {
                { HasResponse: false } => Outcomes.Rejected("response", "The response is missing. Send no event for an unanswered item."),
                { Response: < MinCode or > MaxCode } => Outcomes.Rejected(
                    "response",
                    $"{response.Response} is outside the range of codes ({MinCode} to {MaxCode}). Send no event for an unanswered item."),
                _ when !Enum.IsDefined(response.Use) => Outcomes.Rejected("use", "This is not a known use. Give scored, pretest or stored."),
                _ => null,
            };
        if (fault is null && response.EventId.Length == 0)
        {
            response.EventId = EventFields.NewEventId();
        }

        return fault;
    }
}
