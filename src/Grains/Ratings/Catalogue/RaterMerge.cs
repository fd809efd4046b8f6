using Ogive.Contracts;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>Makes one rater of two accounts.</summary>
internal static class RaterMerge
{
    public static async Task<CatalogueChange> ApplyAsync(PoolChange change, string id, string into)
    {
        var source = await Moderation.FindAsync(change, id) ?? throw Moderation.NoRater(change.Pool, id);
        var target = await Moderation.FindAsync(change, into) ?? throw Moderation.NoRater(change.Pool, into);
        if (id == target.Id)
        {
            throw RatingTransfer.Circular(id, into);
        }

        if (source.Id == target.Id)
        {
            return new CatalogueChange();
        }

        if (source.Id != id)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition,
                $"Rater '{id}' was merged into '{source.Id}'. If you mean that account, give its own id.");
        }

        var (store, scope) = (change.Store, change.Pool.Scope);
        string[] aliases = [id, .. await store.Catalogue.ListRaterAliasesAsync(scope, id)];
        var present = await store.Catalogue.ListRaterAliasesAsync(scope, target.Id);
        RatingTransfer.RequireFewAliases(aliases.Length + present.Count, target.Id);
        var ratings = await store.Log.ReadRatingsByAsync(scope, id);
        RatingTransfer.RequireFewRatings(ratings.Count, $"Rater '{id}'", "Merge the smaller account into the larger.");

        var excluded = source.Excluded || target.Excluded;
        var moved = await RatingTransfer.MoveAsync(change, ratings, rating => (target.Id, rating.Product), excluded);
        if (excluded && !target.Excluded)
        {
            await SuspendRestAsync(change, target.Id);
        }

        await change.CommitAsync(commit => commit with
        {
            Catalogue = new() { RaterAliases = Array.ConvertAll(aliases, alias => (alias, target.Id)) },
            Exclusion = excluded ? (target.Id, true) : null,
        });
        return moved;
    }

    /// <summary>Stops counting the survivor's own ratings, but for those that the merge has just replaced.</summary>
    private static async Task SuspendRestAsync(PoolChange change, string rater)
    {
        var replaced = change.Entries.Select(entry => entry.Previous).ToHashSet();
        var rest = await change.Store.Log.ReadRatingsByAsync(change.Pool.Scope, rater);
        rest.RemoveAll(rating => replaced.Contains(rating.Sequence));
        await Moderation.RestateAsync(change, rest, EntryKind.Suspended);
    }
}
