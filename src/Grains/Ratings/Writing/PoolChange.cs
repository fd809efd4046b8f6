using System.Text.Json;
using Ogive.Contracts;
using Ogive.Estimation.Ratings;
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

    public PoolRecord Pool { get; } = ledger.Record;

    public PoolEngine Engine => ledger.Engine;

    public RatingStore Store => store;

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
    /// <param name="previous">The entry that holds the pair's current rating, if it has one.</param>
    public LogEntry Append(EntryKind kind, string raterId, string productId, int level, long? time, string? eventId, LogEntry? previous)
    {
        var (rater, product) = (Set.Raters[raterId], Set.Products[productId]);
        var before = product.State;
        var counts = kind is EntryKind.Rated or EntryKind.Restored;
        Engine.Withdraw(ref rater.State, ref product.State, previous, Pool.RefinedSequence);
        var trace = counts ? StoredBytes.Of(Engine.Apply(ref rater.State, ref product.State, level, time)) : null;
        var moved = counts || previous is { Counts: true };
        var quality = QualityOf(product.State);
        var entry = new LogEntry(++sequence, kind, raterId, productId, level, time, now)
        {
            EventId = eventId,
            Previous = previous?.Sequence,
            Trace = trace,
            Quality = moved ? quality : null,
            Shift = moved ? quality.Mean - QualityOf(before).Mean : null,
        };
        if (productId == Engine.Settings.AnchorProduct)
        {
            Engine.Orient(product.State);
        }

        rater.ChangedAt = product.ChangedAt = sequence;
        entries.Add(entry);
        return entry;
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

        var commit = new PoolCommit(Pool, Pool with { Sequence = Math.Max(sequence, Pool.Sequence + 1), Engine = Engine.Save() })
        {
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

    private Estimation.Gaussian QualityOf(in ProductState product) => product.Count == 0 ? Engine.Model.QualityPrior : product.Quality;

    private Task<string> TuningOf(TuningEvidence evidence)
    {
        if (ledger.Tuning is not { } asked || asked.Evidence != evidence || asked.Model.IsFaulted)
        {
            ledger.Tuning = asked = (evidence, tuner.TuneAsync(evidence.Save()));
        }

        return asked.Model;
    }
}
