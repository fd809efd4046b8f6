using Ogive.Contracts;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>Withdraws ratings, or moves them to other pairs, by log entries that replay like any others.</summary>
internal static class RatingTransfer
{
    /// <summary>A deletion or merge is one transaction, for which the pool's other writes wait.</summary>
    public const int MaxRatings = 100_000;

    /// <summary>The ids that may stand for one product or rater. A merge rewrites all of them.</summary>
    public const int MaxAliases = 1_000;

    /// <param name="subject">Whose ratings they are, as the start of a sentence.</param>
    public static void RequireFewRatings(int count, string subject, string remedy)
    {
        if (count > MaxRatings)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"{subject} has more than {MaxRatings:N0} ratings, the most that one call moves or deletes. {remedy}");
        }
    }

    public static void RequireFewAliases(int count, string survivor)
    {
        if (count > MaxAliases)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"More than {MaxAliases:N0} ids would stand for '{survivor}'. Send further ratings under that id.");
        }
    }

    /// <summary>The refusal to merge an id into itself, or into one that already stands for it.</summary>
    public static ServiceException Circular(string id, string into) => ServiceException.Invalid(
        "into",
        id == into
            ? $"'{id}' cannot be merged into itself. Give the id that is to stay."
            : $"'{into}' was already merged into '{id}', and a merge cannot be reversed. Both ids go on working.");

    public static Task<int> WithdrawAsync(PoolChange change, List<LogEntry> ratings) =>
        Moderation.RestateAsync(change, [.. InTimeOrder(ratings)], EntryKind.Retracted);

    /// <summary>Moves each rating to its new pair, unless that has a later one.</summary>
    /// <param name="hold">Whether the ratings stop counting, because their rater is excluded from now on.</param>
    public static async Task<CatalogueChange> MoveAsync(
        PoolChange change, List<LogEntry> ratings, Func<LogEntry, (string Rater, string Product)> newPair, bool hold)
    {
        var pairs = ratings.Select(newPair).ToArray();
        var met = await change.Store.Log.FindLatestAsync(change.Pool.Scope, pairs);
        if (ratings.Concat(met).Any(entry => entry.Sequence > change.Pool.Sequence))
        {
            throw PoolChange.Overtaken(change.Pool);
        }

        var rivals = met.Where(entry => entry.HoldsRating).ToDictionary(entry => (entry.Rater, entry.Product));
        var contested = ratings.Where(rating => rivals.ContainsKey(newPair(rating)));
        var arrivals = await RatingArrivals.FindAsync(change, contested.Concat(rivals.Values));
        await change.Set.LoadAsync(change.Store, [.. ratings.Select(each => (each.Rater, each.Product)), .. pairs]);

        foreach (var rating in InTimeOrder(ratings))
        {
            change.Append(EntryKind.Retracted, rating.Rating, eventId: null, rating);
            var pair = newPair(rating);
            var rival = rivals.GetValueOrDefault(pair);
            if (rival is not null && !IsLater(rating, rival, arrivals))
            {
                continue;
            }

            var kind = hold || change.Set.Raters[pair.Rater].Excluded ? EntryKind.Held : EntryKind.Rated;
            var moved = rating.Rating with { Rater = pair.Rater, Product = pair.Product };
            change.Append(kind, moved, eventId: null, rival);
            await change.KeepScheduleAsync();
        }

        return new CatalogueChange { RatingCount = ratings.Count, OverlapCount = rivals.Count };
    }

    /// <summary>As when both are sent for one pair: by time, and by arrival where the times do not tell.</summary>
    private static bool IsLater(LogEntry rating, LogEntry rival, Dictionary<long, long> arrivals)
    {
        if (rating.Time is { } time && rival.Time is { } rivalTime && time != rivalTime)
        {
            return time > rivalTime;
        }

        return arrivals[rating.Sequence] > arrivals[rival.Sequence];
    }

    private static IEnumerable<LogEntry> InTimeOrder(List<LogEntry> ratings) =>
        ratings.OrderBy(rating => rating.Time ?? rating.Received).ThenBy(rating => rating.Sequence);
}
