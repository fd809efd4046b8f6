using Ogive.Contracts.Events;
using Ogive.Contracts.Ratings;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

/// <summary>Hands checked events to a pool's writer under the rule of <see cref="AnonymousRater"/>.</summary>
internal static class AnonymousRatings
{
    public static EventOutcome RetractionRefusal { get; } = Outcomes.Rejected(
        "rater",
        "An anonymous rating has a rater of its own, which this does not name. "
        + $"Give '{AnonymousRater.Prefix}' followed by the rating's event id.");

    public static async Task<EventOutcome[]> SubmitAsync(IPoolGrain pool, RatingEvent[] ratings)
    {
        var outcomes = await pool.SubmitAsync(Array.ConvertAll(ratings, WithOwnRater));

        // Releases up to 0.2.0 logged such a rating under the placeholder itself, so its retry differs from the log.
        // Sent as it was written, it is a duplicate or a true conflict: its event id is taken, so nothing is stored.
        int[] doubtful = [.. Enumerable.Range(0, ratings.Length)
            .Where(index => outcomes[index].Status == EventStatus.Conflict && HasWrittenPlaceholder(ratings[index]))];
        if (doubtful.Length > 0)
        {
            var asWritten = await pool.SubmitAsync(Array.ConvertAll(doubtful, index => ratings[index]));
            foreach (var (index, outcome) in doubtful.Zip(asWritten))
            {
                outcomes[index] = outcome;
            }
        }

        return outcomes;
    }

    /// <summary>A placeholder still reaches the writer, which may hold an earlier release's rating under it.</summary>
    public static async Task<EventOutcome[]> RetractAsync(IPoolGrain pool, Retraction[] retractions)
    {
        var outcomes = await pool.RetractAsync(retractions);
        return [.. outcomes.Zip(retractions, Explain)];
    }

    private static EventOutcome Explain(EventOutcome outcome, Retraction retraction) =>
        outcome.Status == EventStatus.Rejected && AnonymousRater.IsPlaceholder(retraction.Rater)
            ? RetractionRefusal
            : outcome;

    private static RatingEvent WithOwnRater(RatingEvent rating) =>
        AnonymousRater.IsPlaceholder(rating.Rater)
            ? new RatingEvent(rating) { Rater = AnonymousRater.IdFor(rating.EventId) }
            : rating;

    private static bool HasWrittenPlaceholder(RatingEvent rating) =>
        rating.Rater.Length > 0 && AnonymousRater.IsPlaceholder(rating.Rater);
}
