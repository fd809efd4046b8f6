using Ogive.Contracts.Events;
using Ogive.Files.Ratings;
using Ogive.Files.Responses;
using Ogive.V1;

namespace Ogive.Gateway.Events;

/// <summary>The events that a file's rows stand for, whether the tool or the console sends them.</summary>
public static class FileEvents
{
    public static RatingEvent ToEvent(this RatingRow row) => new()
    {
        EventId = row.EventId,
        Rater = row.Rater,
        Product = row.Product,
        Rating = row.Rating,
        Time = EventFields.ToTimestamp(row.Time),
    };

    public static ResponseEvent ToEvent(this ResponseRow row, ResponseUse use = ResponseUse.Unspecified) => new()
    {
        EventId = row.EventId,
        Examinee = row.Person,
        Item = row.Item,
        Response = row.Response,
        Time = EventFields.ToTimestamp(row.Time),
        Use = use,
    };
}
