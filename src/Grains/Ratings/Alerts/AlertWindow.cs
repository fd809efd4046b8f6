using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings.Alerts;

/// <summary>The ratings that an alert is about.</summary>
internal static class AlertWindow
{
    /// <summary>
    /// Of some pairs' latest entries, those that hold a rating in the window, by time and then by rater.
    /// </summary>
    public static List<LogEntry> Within(this IEnumerable<LogEntry> latest, BurstAlert alert) =>
    [
        .. latest
            .Where(entry => entry.HoldsRating && alert.From <= entry.Dated && entry.Dated <= alert.To)
            .OrderBy(entry => entry.Dated)
            .ThenBy(entry => entry.Rater, StringComparer.Ordinal),
    ];

    /// <summary>Stores an alert, and gives every rating in its window the weight that it now asks for.</summary>
    /// <param name="change">The transaction.</param>
    /// <param name="alert">The alert as it is to be.</param>
    /// <param name="formerWeight">The weight of its ratings until now, or null where they were ordinary.</param>
    /// <param name="raisedBy">The entry that gave the burst away, which alone was not taken for ordinary.</param>
    public static async Task ReweightAsync(
        PoolChange change, BurstAlert alert, double? formerWeight, LogEntry? raisedBy = null)
    {
        var members = await ReadAsync(change, alert);
        var levelSum = members.Sum(member => (long)member.Level);
        alert = change.Alerts.Book.Put(alert with { Count = members.Count, LevelSum = levelSum });
        foreach (var member in members)
        {
            change.Reweight(member, ReferenceEquals(member, raisedBy) ? alert.Weight : formerWeight, alert);
        }
    }

    private static async Task<List<LogEntry>> ReadAsync(PoolChange change, BurstAlert alert)
    {
        var pool = change.Pool;
        var stored = await change.Store.Log.FindLatestInWindowAsync(pool.Scope, pool.Sequence, alert);
        if (stored.Exists(entry => entry.Sequence > pool.Sequence))
        {
            throw PoolChange.Overtaken(pool);
        }

        var latest = stored.ToDictionary(entry => entry.Rater);
        foreach (var entry in change.Entries.Where(entry => entry.Product == alert.Product && entry.SaysHowPairStands))
        {
            latest[entry.Rater] = entry;
        }

        var members = latest.Values.Within(alert);
        await change.Set.LoadAsync(change.Store, [.. members.Select(member => (member.Rater, member.Product))]);
        return members.FindAll(member => !change.Set.Raters[member.Rater].Excluded);
    }
}
