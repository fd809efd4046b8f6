using Ogive.Contracts;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>Changes that reach all of one rater's ratings at once, each taken in the order it was given.</summary>
internal static class Moderation
{
    public static async Task<RaterChange> SetExcludedAsync(PoolChange change, string rater, bool excluded)
    {
        var stored = await FindAsync(change, rater) ?? throw NoRater(change.Pool, rater);
        if (stored.Excluded == excluded)
        {
            return new RaterChange();
        }

        var count = await RestateAsync(change, stored.Id, excluded ? EntryKind.Suspended : EntryKind.Restored);
        await change.CommitAsync(commit => commit with { Exclusion = (stored.Id, excluded) });
        return new RaterChange { RatingCount = count };
    }

    public static async Task<RaterChange> ForgetAsync(PoolChange change, string rater)
    {
        var count = 0;
        if (await FindAsync(change, rater) is { } stored)
        {
            var aliases = await change.Store.Catalogue.ListRaterAliasesAsync(change.Pool.Scope, stored.Id);
            count = await RestateAsync(change, stored.Id, EntryKind.Retracted);

            // Without this rater's entries the log no longer leads to the posteriors, so replays start here from now on.
            await change.CommitAsync(commit => commit with
            {
                After = commit.After with { BaselineSequence = commit.After.Sequence },
                Entries = [],
                Raters = [],
                Erasure = stored.Id,
                ErasedAliases = [.. aliases],
            });
        }

        // Also for an unknown rater: this may be the retry of an erasure that failed just here.
        await change.Store.ScrubAsync();
        return new RaterChange { RatingCount = count };
    }

    public static ServiceException NoRater(PoolRecord pool, string rater) =>
        new(ErrorCode.NotFound, $"Pool '{pool.Name}' has no rater '{rater}'. Ids are case-sensitive.");

    /// <summary>The rater whom an id stands for, which is another's once it has been merged.</summary>
    public static async Task<RaterRecord?> FindAsync(PoolChange change, string rater)
    {
        var found = (await change.Store.Raters.FindAsync(change.Pool.Scope, [rater])).FirstOrDefault();
        return found?.MergedInto is { } survivor ? await FindAsync(change, survivor) : found;
    }

    /// <summary>Appends an entry of one kind for each of some current ratings, and returns their number.</summary>
    public static async Task<int> RestateAsync(PoolChange change, List<LogEntry> ratings, EntryKind kind)
    {
        if (ratings.Exists(rating => rating.Sequence > change.Pool.Sequence))
        {
            throw PoolChange.Overtaken(change.Pool);
        }

        await change.Set.LoadAsync(change.Store, [.. ratings.Select(rating => (rating.Rater, rating.Product))]);
        foreach (var rating in ratings)
        {
            change.Append(kind, rating.Rating, eventId: null, rating);
            await change.KeepScheduleAsync();
        }

        return ratings.Count;
    }

    private static async Task<int> RestateAsync(PoolChange change, string rater, EntryKind kind) =>
        await RestateAsync(change, await change.Store.Log.ReadRatingsByAsync(change.Pool.Scope, rater), kind);
}
