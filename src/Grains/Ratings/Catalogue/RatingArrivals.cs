using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Catalogue;

/// <summary>Finds where in the log ratings arrived. Exclusions and merges restate a rating further on.</summary>
internal static class RatingArrivals
{
    /// <summary>The position of each rating's first entry, by the position of the entry that holds it now.</summary>
    public static async Task<Dictionary<long, long>> FindAsync(PoolChange change, IEnumerable<LogEntry> ratings)
    {
        Dictionary<long, long> arrivals = [];
        List<(long Current, LogEntry Reached)> open = [.. ratings.Select(rating => (rating.Sequence, rating))];
        while (open.Count > 0)
        {
            open.ForEach(trail => arrivals[trail.Current] = trail.Reached.Sequence);
            long[] wanted = [.. open.Select(trail => Earlier(trail.Reached)).OfType<long>()];
            var entries = await change.Store.Log.FindAsync(change.Pool.Scope, wanted);
            var found = entries.ToLookup(entry => (long?)entry.Sequence);
            open =
            [
                .. from trail in open
                   from entry in found[Earlier(trail.Reached)]
                   select (trail.Current, entry),
            ];
        }

        return arrivals;
    }

    /// <summary>The position of the entry that this one restates, or null for a rating as it was sent.</summary>
    private static long? Earlier(LogEntry entry) => entry switch
    {
        { Kind: not (EntryKind.Rated or EntryKind.Held) } => entry.Previous,

        // A merge puts a moved rating straight after its retraction from the old pair.
        { EventId: null } => entry.Sequence - 1,
        _ => null,
    };
}
