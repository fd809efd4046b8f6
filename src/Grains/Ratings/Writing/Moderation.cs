using Ogive.Contracts;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>Changes that reach all of one rater's ratings at once, each taken in the order it was given.</summary>
internal static class Moderation
{
    public static async Task<RaterChange> SetExcludedAsync(PoolChange change, string rater, bool excluded)
    {
        var stored = await FindAsync(change, rater)
            ?? throw new ServiceException(ErrorCode.NotFound, $"Pool '{change.Pool.Name}' has no rater '{rater}'. Ids are case-sensitive.");
        if (stored.Excluded == excluded)
        {
            return new RaterChange();
        }

        var count = await RestateAsync(change, rater, excluded ? EntryKind.Suspended : EntryKind.Restored);
        await change.CommitAsync(commit => commit with { Exclusion = (rater, excluded) });
        return new RaterChange { RatingCount = count };
    }

    public static async Task<RaterChange> ForgetAsync(PoolChange change, string rater)
    {
        var count = 0;
        if (await FindAsync(change, rater) is not null)
        {
            count = await RestateAsync(change, rater, EntryKind.Retracted);

            // Without this rater's entries the log no longer leads to the posteriors, so replays start here from now on.
            await change.CommitAsync(commit => commit with
            {
                After = commit.After with { BaselineSequence = commit.After.Sequence },
                Entries = [],
                Raters = [],
                Erasure = rater,
            });
        }

        // Also for an unknown rater: this may be the retry of an erasure that failed just here.
        await change.Store.ScrubAsync();
        return new RaterChange { RatingCount = count };
    }

    private static async Task<RaterRecord?> FindAsync(PoolChange change, string rater) =>
        (await change.Store.Raters.FindAsync(change.Pool.Scope, [rater])).FirstOrDefault();

    private static async Task<int> RestateAsync(PoolChange change, string rater, EntryKind kind)
    {
        var ratings = await change.Store.Log.ReadRatingsByAsync(change.Pool.Scope, rater);
        if (ratings.Exists(rating => rating.Sequence > change.Pool.Sequence))
        {
            throw PoolChange.Overtaken(change.Pool);
        }

        await change.Set.LoadAsync(change.Store, [.. ratings.Select(rating => (rater, rating.Product))]);
        foreach (var rating in ratings)
        {
            change.Append(kind, rater, rating.Product, rating.Level, rating.Time, eventId: null, rating);
            await change.KeepScheduleAsync();
        }

        return ratings.Count;
    }
}
