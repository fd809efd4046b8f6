using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>Shows burst alerts as the API's messages.</summary>
internal static class AlertMessages
{
    public static Alert ToMessage(this AlertRecord record, RatingScale scale)
    {
        var alert = record.Alert;
        var shown = new Alert
        {
            Id = alert.Id,
            Product = alert.Product,
            StartTime = EventFields.ToTimestamp(alert.From),
            EndTime = EventFields.ToTimestamp(alert.To),
            Count = alert.Count,
            State = PoolEnums.AlertStates.Show(alert.State),
            Direction = alert.IsAbove ? AlertDirection.Above : AlertDirection.Below,
            CountsAs = alert.Count * alert.Weight,
            CreateTime = EventFields.ToTimestamp(record.Raised),
            JudgeTime = record.Judged is { } judged ? EventFields.ToTimestamp(judged) : null,
            Sequence = record.Sequence,
        };
        if (alert.MeanRating(scale) is { } mean)
        {
            shown.MeanRating = mean;
        }

        return shown;
    }
}
