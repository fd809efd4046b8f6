using Ogive.Contracts.Events;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>Decides what each rating or retraction of a batch means, given the log and the events before it.</summary>
internal sealed class RatingBatch
{
    private readonly PoolChange change;
    private readonly Dictionary<string, LogEntry> byEvent;
    private readonly Dictionary<(string Rater, string Product), LogEntry> latest;

    /// <summary>
    /// The latest time that a pair's rating was sent with, where that may be later than the rating's own.
    /// </summary>
    private readonly Dictionary<(string Rater, string Product), long?> lastSent = [];

    private RatingBatch(PoolChange change, int size) => (this.change, byEvent, latest) = (change, new(size), new(size));

    /// <summary>
    /// An id can be in the log only as a conflict where its pair is not, so unless told to look up every id this leaves that rare case
    /// to the log's unique index: it throws <see cref="EventIdTakenException"/>, having stored nothing.
    /// </summary>
    public static async Task<EventOutcome[]> RateAsync(PoolChange change, RatingEvent[] ratings, bool lookUpEveryId)
    {
        var batch = await LoadAsync(change, Array.ConvertAll(ratings, rating => (rating.EventId, (rating.Rater, rating.Product))), lookUpEveryId);
        await batch.LoadLastSentAsync(ratings);
        var outcomes = new EventOutcome[ratings.Length];
        for (var index = 0; index < ratings.Length; index++)
        {
            outcomes[index] = batch.Rate(ratings[index]);
            if (change.TakeRaisedAlert() is { } alert)
            {
                await batch.ReweightAsync(alert);
            }

            await change.KeepScheduleAsync();
        }

        await change.CommitAsync();
        return outcomes;
    }

    public static async Task<EventOutcome[]> RetractAsync(PoolChange change, Retraction[] retractions)
    {
        var batch = await LoadAsync(
            change, Array.ConvertAll(retractions, retraction => (retraction.EventId, (retraction.Rater, retraction.Product))), lookUpEveryId: true);
        var outcomes = Array.ConvertAll(retractions, batch.Retract);
        await change.CommitAsync();
        return outcomes;
    }

    private static async Task<RatingBatch> LoadAsync(PoolChange change, (string Id, (string Rater, string Product) Pair)[] events, bool lookUpEveryId)
    {
        var (batch, log, scope) = (new RatingBatch(change, events.Length), change.Store.Log, change.Pool.Scope);
        var pairs = await change.Set.ResolveAsync(change.Store, Array.ConvertAll(events, each => each.Pair));

        // A retraction of an unknown pair commits nothing, so it must not rest on the memory of a writer that may have been overtaken.
        var met = await (lookUpEveryId ? log.FindLatestAsync(scope, pairs) : change.Set.FindLatestAsync(log, pairs));
        met.ForEach(entry => batch.latest[(entry.Rater, entry.Product)] = entry);

        // A resent event is most often its pair's latest, which has just been read.
        var open = events.Where((each, index) =>
            batch.latest.TryGetValue(pairs[index], out var latest) ? latest.EventId != each.Id : lookUpEveryId);
        var resent = await log.FindEventsAsync(scope, [.. open.Select(each => each.Id)]);
        met.AddRange(resent);

        // An event may have been logged under ids that were merged since.
        await change.Set.LoadAsync(change.Store, [.. resent.Select(entry => (entry.Rater, entry.Product))]);
        met.FindAll(entry => entry.EventId is not null).ForEach(entry => batch.byEvent[entry.EventId!] = entry);

        // A batch of duplicates commits nothing, so no fence would tell this writer that it has been overtaken.
        return met.Exists(entry => entry.Sequence > change.Pool.Sequence) ? throw PoolChange.Overtaken(change.Pool) : batch;
    }

    private async Task LoadLastSentAsync(RatingEvent[] ratings)
    {
        if (!change.Engine.IgnoresRepeats || latest.Count == 0)
        {
            return;
        }

        var rerated = ratings
            .Where(rating => rating.Time is not null && !byEvent.ContainsKey(rating.EventId))
            .Select(rating => change.Set.Resolve(rating.Rater, rating.Product))
            .Where(latest.ContainsKey);
        foreach (var entry in await change.Store.Log.FindLastSentAsync(change.Pool.Scope, [.. rerated.Distinct()]))
        {
            lastSent[(entry.Rater, entry.Product)] = entry.Time;
        }
    }

    private async Task ReweightAsync(BurstAlert raised)
    {
        var first = change.Entries.Count;
        await AlertWindow.ReweightAsync(change, raised, formerWeight: null, raisedBy: change.Entries[^1]);
        foreach (var entry in change.Entries.Skip(first))
        {
            latest[(entry.Rater, entry.Product)] = entry;
        }
    }

    private (string Rater, string Product) PairOf(LogEntry entry) => change.Set.Resolve(entry.Rater, entry.Product);

    private EventOutcome Rate(RatingEvent rating)
    {
        var scale = change.Engine.Settings.Scale;
        if (!scale.TryGetLevel(rating.Rating, out var level))
        {
            return Outcomes.Rejected(
                "rating", $"Rating {rating.Rating} is not on this pool's scale ({scale}). Give one of its levels, or create a pool with another scale.");
        }

        var time = rating.Time.ToUnixMilliseconds();
        var pair = change.Set.Resolve(rating.Rater, rating.Product);
        if (byEvent.TryGetValue(rating.EventId, out var known))
        {
            var same = known.Kind != EntryKind.Retracted
                && (PairOf(known), known.Level, known.Time) == (pair, level, time);
            return same ? Outcomes.Duplicate : Outcomes.Conflict(rating.EventId);
        }

        var current = latest.GetValueOrDefault(pair) is { HoldsRating: true } held ? held : null;
        var given = new LoggedRating(pair.Rater, pair.Product, level, time, time is null ? change.ArrivalDay : null);
        if (current is not null && KindWithoutEffect(given, current) is { } idle)
        {
            byEvent[rating.EventId] = change.Append(idle, given, rating.EventId, previous: null);
            if (idle == EntryKind.Repeated)
            {
                lastSent[pair] = time;
            }

            return Outcomes.Accepted;
        }

        lastSent.Remove(pair);
        var kind = change.Set.Raters[pair.Rater].Excluded ? EntryKind.Held : EntryKind.Rated;
        var entry = latest[pair] = byEvent[rating.EventId] = change.Append(kind, given, rating.EventId, current);
        return entry.Trace is null ? Outcomes.Accepted : Outcomes.Learned(RatingTrace.Read(entry.Trace).LogProbability);
    }

    /// <summary>
    /// How to log a rating that is outdated or only repeats the current one, or null if it replaces that.
    /// </summary>
    private EntryKind? KindWithoutEffect(in LoggedRating given, LogEntry current)
    {
        var sent = lastSent.GetValueOrDefault((given.Rater, given.Product), current.Time);
        if (change.Engine.IgnoresRepeats && given.Level == current.Level)
        {
            return given.Time > (sent ?? long.MinValue) ? EntryKind.Repeated : EntryKind.Late;
        }

        return given.Time < sent ? EntryKind.Late : null;
    }

    private EventOutcome Retract(Retraction retraction)
    {
        var pair = change.Set.Resolve(retraction.Rater, retraction.Product);
        if (byEvent.TryGetValue(retraction.EventId, out var known))
        {
            var same = known.Kind == EntryKind.Retracted && PairOf(known) == pair;
            return same ? Outcomes.Duplicate : Outcomes.Conflict(retraction.EventId);
        }

        if (!latest.TryGetValue(pair, out var current))
        {
            return Outcomes.Rejected("product", $"Rater '{pair.Rater}' has not rated '{pair.Product}'. Check both ids, which are case-sensitive.");
        }

        if (!current.HoldsRating)
        {
            return Outcomes.Duplicate;
        }

        latest[pair] = byEvent[retraction.EventId] =
            change.Append(EntryKind.Retracted, current.Rating, retraction.EventId, current);
        return Outcomes.Accepted;
    }
}
