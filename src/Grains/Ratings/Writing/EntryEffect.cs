using Ogive.Estimation.Ratings;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>What a log entry does to posteriors. The writer and every replay share it.</summary>
internal static class EntryEffect
{
    /// <summary>Takes out the rating that an entry supersedes, if that one counted.</summary>
    /// <param name="weight">The weight that it has, if it lies in an alert's window.</param>
    /// <param name="refinedSequence">Where the last refinement took effect. The traces before it describe posteriors that are gone.</param>
    public static void Withdraw(
        this PoolEngine engine,
        ref RaterState rater,
        ref ProductState product,
        LogEntry? previous,
        double? weight,
        long refinedSequence)
    {
        if (previous is { Counts: true })
        {
            var rating = new CountedRating(previous.Level, previous.Dated, RatingTrace.Read(previous.Trace), weight);
            engine.Withdraw(ref rater, ref product, rating, previous.Sequence <= refinedSequence);
        }
    }
}
