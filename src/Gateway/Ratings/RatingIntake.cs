using System.Diagnostics.Metrics;
using Ogive.Contracts.Events;
using Ogive.Contracts.Ratings;
using Ogive.Gateway.Events;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

/// <summary>What the gateway checks of ratings and retractions. Whether a rating is on the scale is for the pool to say.</summary>
internal sealed class RatingIntake(IGrainFactory grains, IMeterFactory meters)
{
    public EventIntake<RatingEvent> Ratings { get; } =
        new("ratings", meters, Check, (pool, ratings) => AnonymousRatings.SubmitAsync(grains.Pool(pool), ratings));

    public EventIntake<Retraction> Retractions { get; } =
        new("retractions", meters, Check, (pool, batch) => AnonymousRatings.RetractAsync(grains.Pool(pool), batch));

    private static EventOutcome? Check(RatingEvent rating)
    {
        rating.EventId = rating.EventId.Length == 0 ? EventFields.NewEventId() : rating.EventId;
        return CheckIds(rating.EventId, rating.Rater, rating.Product)
            ?? EventFields.CheckTime("time", rating.Time)
            ?? (rating.HasRating ? null : Outcomes.Rejected("rating", "The rating is missing. Give a level of the pool's scale."));
    }

    private static EventOutcome? Check(Retraction retraction)
    {
        retraction.EventId = retraction.EventId.Length == 0 ? EventFields.NewEventId() : retraction.EventId;
        return retraction.Rater.Length == 0
            ? AnonymousRatings.RetractionRefusal
            : CheckIds(retraction.EventId, retraction.Rater, retraction.Product);
    }

    private static EventOutcome? CheckIds(string eventId, string rater, string product) =>
        EventFields.CheckText("event_id", eventId)
        ?? EventFields.CheckText("rater", rater)
        ?? EventFields.CheckId("product", product);
}
