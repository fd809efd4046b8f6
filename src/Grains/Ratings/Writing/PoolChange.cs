using System.Text.Json;
using Ogive.Contracts;
using Ogive.Estimation.Ratings;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Writing;

/// <summary>One transaction in the making: it numbers entries and model versions, applies them in order, and commits them together.</summary>
/// <param name="now">Unix milliseconds.</param>
internal sealed class PoolChange(PoolLedger ledger, RatingStore store, IPoolTunerGrain tuner, long now)
{
    private readonly List<LogEntry> entries = [];
    private readonly List<ModelRecord> models = [];
    private long sequence = ledger.Record.Sequence;
    private BurstAlert? raised;

    public PoolRecord Pool { get; } = ledger.Record;

    public PoolEngine Engine => ledger.Engine;

    public PoolAlerts Alerts => ledger.Alerts;

    public RatingStore Store => store;

    /// <summary>The time that the estimator gives a rating that arrives now without one.</summary>
    public long? ArrivalDay => Engine.DayOfArrival(now);

    public WorkingSet Set { get; } = new(ledger);

    /// <summary>What has been appended so far.</summary>
    public IReadOnlyList<LogEntry> Entries => entries;

    public bool HasEntries => entries.Count > 0;

    public static ModelRecord RecordOf(PoolEngine engine, long sequence, ModelCause cause, long now) =>
        engine.Model.IsProper
            ? new(sequence, (int)cause, now, JsonSerializer.Serialize(engine.Settings), JsonSerializer.Serialize(engine.Model))
            : throw new InvalidOperationException("A model is not finite, or its cutpoints do not rise. Nothing was stored.");

    public static ServiceException Overtaken(PoolRecord pool) =>
        new(ErrorCode.Unavailable, $"Pool '{pool.Name}' was being moved between silos, and nothing was stored. Send again.");

    /// <summary>Applies and logs an entry. Call <see cref="KeepScheduleAsync"/> before the next.</summary>
    /// <param name="kind">
    /// What is to happen. Where an upheld alert keeps the rating out, the entry says that instead.
    /// </param>
    /// <param name="rating">The rating concerned.</param>
    /// <param name="eventId">The event that brings it about, if any.</param>
    /// <param name="previous">The entry that holds the pair's current rating, if it has one.</param>
    public LogEntry Append(EntryKind kind, in LoggedRating rating, string? eventId, LogEntry? previous)
    {
        var before = Set.Products[rating.Product].State;
        var previousWeight = previous is null ? null : Release(previous);
        var admission = kind is EntryKind.Rated or EntryKind.Restored ? Admit(kind, rating, eventId) : new(kind);
        return Log(admission, rating, eventId, previous, previousWeight, before);
    }

    /// <summary>Gives a rating in an alert's window the weight that the alert now asks for.</summary>
    /// <param name="current">The entry that holds it.</param>
    /// <param name="formerWeight">Its weight until now, or null for an ordinary rating.</param>
    /// <param name="alert">The alert.</param>
    public void Reweight(LogEntry current, double? formerWeight, BurstAlert alert)
    {
        var (rater, product) = (Set.Raters[current.Rater], Set.Products[current.Product]);
        var before = product.State;
        var previousWeight = current.Counts ? formerWeight : null;
        Engine.Withdraw(ref rater.State, ref product.State, current, previousWeight, Pool.RefinedSequence);
        var admission = new Admission(EntryKind.LeftOut, IsKeptOut: true);
        if (alert.State != BurstState.Upheld)
        {
            var standing = new RatingStanding(alert.Weight, IsRestated: true);
            var trace = Engine.Reapply(ref rater.State, ref product.State, current.Level, current.Dated, standing);
            admission = new Admission(EntryKind.Reweighted, StoredBytes.Of(trace), alert.Weight);
        }

        Log(admission, current.Rating, eventId: null, current, previousWeight, before);
    }

    /// <summary>The alert that the last entry raised, if any. Its window's ratings are yet to be reweighted.</summary>
    public BurstAlert? TakeRaisedAlert()
    {
        var taken = raised;
        raised = null;
        return taken;
    }

    /// <summary>Hands new evidence to the tuner, and waits for its model only at the position where that must take effect.</summary>
    public ValueTask KeepScheduleAsync()
    {
        if (Engine.PendingEvidence is { } evidence)
        {
            _ = TuningOf(evidence);
        }

        return Engine.AwaitsModel ? new ValueTask(TuneAsync()) : default;
    }

    public async Task TuneAsync()
    {
        Engine.Adopt(JsonSerializer.Deserialize<RatingModel>(await TuningOf(Engine.RequestTuning()))!);
        LogModel(ModelCause.Tuning);
    }

    /// <summary>Logs the engine's model as a new version, and returns its position.</summary>
    public long LogModel(ModelCause cause)
    {
        models.Add(RecordOf(Engine, ++sequence, cause, now));
        return sequence;
    }

    /// <summary>Commits, unless there is nothing to store.</summary>
    /// <param name="amend">Adds what the change stores beside entries, models and the working set.</param>
    public async Task CommitAsync(Func<PoolCommit, PoolCommit>? amend = null)
    {
        if (amend is null && sequence == Pool.Sequence)
        {
            return;
        }

        var after = Pool with { Sequence = Math.Max(sequence, Pool.Sequence + 1), Engine = Engine.Save() };
        var commit = new PoolCommit(Pool, after)
        {
            Alerts = Alerts.TakeChanges(after.Sequence, now),
            Entries = [.. entries],
            Models = [.. models],
            Raters = Set.ChangedRaters(),
            Products = Set.ChangedProducts(),
        };
        commit = amend?.Invoke(commit) ?? commit;
        if (!await store.Pools.CommitAsync(commit))
        {
            throw Overtaken(Pool);
        }

        ledger.Advance(commit);
    }

    /// <summary>
    /// Takes a rating out of the posteriors and out of its alert, and returns the weight that it had there.
    /// </summary>
    private double? Release(LogEntry previous)
    {
        var (rater, product) = (Set.Raters[previous.Rater], Set.Products[previous.Product]);
        var weight = previous.Counts ? Alerts.Book.Covering(previous.Product, previous.Dated)?.Weight : null;
        Engine.Withdraw(ref rater.State, ref product.State, previous, weight, Pool.RefinedSequence);
        if (previous.HoldsRating && !rater.Excluded)
        {
            Alerts.Book.Count(previous.Product, previous.Dated, previous.Level, -1);
        }

        return weight;
    }

    /// <summary>Counts a rating as its alert allows, after screening it if it has just arrived.</summary>
    private Admission Admit(EntryKind kind, in LoggedRating rating, string? eventId)
    {
        var (rater, product) = (Set.Raters[rating.Rater], Set.Products[rating.Product]);
        var isRestated = eventId is null;
        if (!isRestated && rating.Dated is { } time && Engine.Screen(product.State, rating.Level, time) is { } burst)
        {
            raised = Alerts.Book.Admit(rating.Product, time, burst);
        }

        var alert = Alerts.Book.Count(rating.Product, rating.Dated, rating.Level, +1);
        if (alert?.State == BurstState.Upheld)
        {
            return new Admission(kind == EntryKind.Rated ? EntryKind.Held : EntryKind.LeftOut, IsKeptOut: true);
        }

        var standing = new RatingStanding(alert?.AddedWeight, isRestated);
        var trace = Engine.Apply(ref rater.State, ref product.State, rating.Level, rating.Dated, standing);
        return new Admission(kind, StoredBytes.Of(trace), standing.Weight);
    }

    private LogEntry Log(
        Admission admission,
        in LoggedRating rating,
        string? eventId,
        LogEntry? previous,
        double? previousWeight,
        in ProductState before)
    {
        var (rater, product) = (Set.Raters[rating.Rater], Set.Products[rating.Product]);
        var moved = admission.Trace is not null || previous is { Counts: true };
        var quality = QualityOf(product.State);
        var entry = new LogEntry(
            ++sequence, admission.Kind, rating.Rater, rating.Product, rating.Level, rating.Time, now)
        {
            EventId = eventId,
            ArrivalDay = rating.ArrivalDay,
            Previous = previous?.Sequence,
            PreviousWeight = previousWeight,
            Trace = admission.Trace,
            Weight = admission.Weight,
            Quality = moved ? quality : null,
            Shift = moved || admission.IsKeptOut ? quality.Mean - QualityOf(before).Mean : null,
        };
        if (rating.Product == Engine.Settings.AnchorProduct)
        {
            Engine.Orient(product.State);
        }

        rater.ChangedAt = product.ChangedAt = sequence;
        entries.Add(entry);
        return entry;
    }

    private Estimation.Gaussian QualityOf(in ProductState product) => product.Count == 0 ? Engine.Model.QualityPrior : product.Quality;

    private Task<string> TuningOf(TuningEvidence evidence)
    {
        if (ledger.Tuning is not { } asked || asked.Evidence != evidence || asked.Model.IsFaulted)
        {
            ledger.Tuning = asked = (evidence, tuner.TuneAsync(evidence.Save()));
        }

        return asked.Model;
    }

    /// <summary>How an entry's rating came to count, or not.</summary>
    private readonly record struct Admission(
        EntryKind Kind, byte[]? Trace = null, double? Weight = null, bool IsKeptOut = false);
}
