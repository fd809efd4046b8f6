using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// Everything about a pool except its raters, products and log, which the caller keeps: a few kilobytes that see no id and no clock.
/// The same calls give the same results, with or without a <see cref="Save"/> and <see cref="Load"/> between any two.
/// Not for two threads at once. <see cref="RatingPool"/> shows the whole protocol.
/// </summary>
public sealed class PoolEngine
{
    /// <summary>Below this <see cref="RaterOverlap"/>, too few raters are known to correct for them.</summary>
    public const double MinRaterOverlap = 0.25;

    private PoolRules rules;
    private TuningMemory tuning;
    private Census census;
    private bool? anchorIsNegative;
    private bool isReplay;
    private PoolView? view;

    /// <exception cref="InvalidInputException">The settings are invalid.</exception>
    public PoolEngine(PoolSettings settings)
        : this(new PoolRules(Validated(settings), Presets.FirstModel(settings)))
    {
    }

    private PoolEngine(PoolRules rules) => (this.rules, tuning) = (rules, new TuningMemory(rules));

    public PoolSettings Settings => rules.Settings;

    public RatingModel Model => rules.Model;

    /// <summary>How many ratings have been applied. Tuning is scheduled by it.</summary>
    public long Position => tuning.Position;

    /// <summary>The mean of −ln p over those ratings, each predicted before it was learned from; zero without any.</summary>
    public double LogLoss => tuning.LogLoss;

    /// <summary>The same ratings' predicted and observed shares of each level.</summary>
    public PredictionTally Tally => tuning.Tally;

    /// <summary>The ratings that count now.</summary>
    public long RatingCount => census.Ratings;

    /// <summary>The raters with a rating that counts.</summary>
    public long RaterCount => census.Raters;

    /// <summary>The products with a rating that counts.</summary>
    public long ProductCount => census.Products;

    /// <summary>The share of the ratings whose rater has rated another product; null under the plain method.</summary>
    public double? RaterOverlap => rules.IsRobust ? census.Overlap : null;

    /// <summary>Whether a rating that repeats its rater's current one of the product is to change nothing.</summary>
    public bool IgnoresRepeats => rules.IsRobust;

    /// <summary>Evidence that waits for <see cref="Tuner.Tune"/>. A refinement or a change of settings discards it.</summary>
    public TuningEvidence? PendingEvidence => tuning.Pending;

    /// <summary>Whether the model tuned from <see cref="PendingEvidence"/> is due now. Adopt it before anything else.</summary>
    public bool AwaitsModel => tuning.AwaitsModel;

    /// <summary>An immutable picture of the pool as it is now, for showing raters and products and for predicting.</summary>
    public PoolView View => view ??= new PoolView(rules, census, anchorIsNegative);

    /// <summary>An engine that applies a log as the given model did. It never asks for tuning, and adopts any model it is given.</summary>
    public static PoolEngine ForReplay(PoolSettings settings, RatingModel model) =>
        new(new PoolRules(Validated(settings), model)) { isReplay = true };

    /// <exception cref="InvalidDataException">The bytes are not a saved engine.</exception>
    public static PoolEngine Load(ReadOnlySpan<byte> bytes) => Snapshot.Load(bytes, "state of a pool", reader =>
    {
        var rules = PoolRules.Read(reader);
        return new PoolEngine(rules)
        {
            tuning = TuningMemory.Read(reader, rules),
            census = Census.Read(reader, rules),
            anchorIsNegative = reader.ReadBoolean() ? reader.ReadBoolean() : null,
            isReplay = reader.ReadBoolean(),
        };
    });

    public byte[] Save() => Snapshot.Save(writer =>
    {
        rules.Write(writer);
        tuning.Write(writer);
        census.Write(writer, rules);
        writer.Write(anchorIsNegative.HasValue);
        if (anchorIsNegative is { } isNegative)
        {
            writer.Write(isNegative);
        }

        writer.Write(isReplay);
    });

    /// <summary>
    /// The time to give a rating that has none and arrives at a moment, both in Unix milliseconds: the start of that
    /// UTC day. It is null under the plain method.
    /// </summary>
    public long? DayOfArrival(long moment) => rules.IsRobust ? moment - (moment % TimeSpan.MillisecondsPerDay) : null;

    /// <summary>The burst that a rating would belong to if it were applied next. It changes nothing.</summary>
    public Burst? Screen(in ProductState product, int level, long? time)
    {
        Settings.Scale.CheckLevel(level);
        if (!rules.IsBounded || time is not { } given || !product.Monitor.Bursts.MayFindBurst)
        {
            return null;
        }

        var monitor = product.Monitor;
        var latest = product.Latest;
        return monitor.Screen(rules, ref latest, rules.BeliefOf(product), level, given);
    }

    /// <summary>Learns from a rating given at a time in Unix milliseconds. It allocates only when evidence falls due.</summary>
    /// <exception cref="InvalidOperationException">The engine <see cref="AwaitsModel"/>.</exception>
    public RatingTrace Apply(ref RaterState rater, ref ProductState product, int level, long? time) =>
        Apply(ref rater, ref product, level, time, default);

    /// <summary>The same for a rating that may lie in a burst's window, or have arrived earlier.</summary>
    /// <exception cref="InvalidOperationException">The engine <see cref="AwaitsModel"/>.</exception>
    public RatingTrace Apply(
        ref RaterState rater, ref ProductState product, int level, long? time, RatingStanding standing)
    {
        if (AwaitsModel)
        {
            throw new InvalidOperationException("A model is due. Call Adopt(Tuner.Tune(PendingEvidence)) before the next rating.");
        }

        Settings.Scale.CheckLevel(level);
        var trace = Learn(ref rater, ref product, level, time, standing, out var step);
        tuning.Add(step, trace.LogProbability, product);
        if (!isReplay)
        {
            tuning.CheckSchedule(level);
        }

        return trace;
    }

    /// <summary>
    /// Applies a rating again to the states from a refinement that began without it. It counts as no evidence and no position.
    /// </summary>
    public RatingTrace Reapply(ref RaterState rater, ref ProductState product, int level, long? time) =>
        Reapply(ref rater, ref product, level, time, default);

    /// <summary>The same for a rating that may lie in a burst's window, or is given a new weight there.</summary>
    public RatingTrace Reapply(
        ref RaterState rater, ref ProductState product, int level, long? time, RatingStanding standing)
    {
        Settings.Scale.CheckLevel(level);
        return Learn(ref rater, ref product, level, time, standing, out _);
    }

    /// <summary>Takes a rating back, in constant time. A rater or product left without ratings returns to the default.</summary>
    /// <param name="rater">The present state of its rater.</param>
    /// <param name="product">The present state of its product.</param>
    /// <param name="level">Its level.</param>
    /// <param name="trace">What the engine last returned for it.</param>
    /// <param name="refinedSince">Whether a refinement that included it has been adopted since.</param>
    public void Withdraw(
        ref RaterState rater, ref ProductState product, int level, in RatingTrace trace, bool refinedSince) =>
        Withdraw(ref rater, ref product, new CountedRating(level, Time: null, trace), refinedSince);

    /// <summary>The same, and closer for a rating that has a time or lies in a burst's window.</summary>
    public void Withdraw(ref RaterState rater, ref ProductState product, in CountedRating rating, bool refinedSince)
    {
        Settings.Scale.CheckLevel(rating.Level);
        if (rater.Count == 0 || product.Count == 0)
        {
            throw new ArgumentException("The rater or the product has no rating to withdraw.");
        }

        Count(rater, product, -1);
        Withdrawal.Apply(rules, ref rater, ref product, rating, refinedSince);
        Count(rater, product, +1);
    }

    /// <summary>Makes evidence pending now, unless some is. Its model may be adopted at once, even while tuning is paused.</summary>
    public TuningEvidence RequestTuning()
    {
        if (PendingEvidence is null)
        {
            tuning.TakeEvidence();
        }

        return PendingEvidence!;
    }

    /// <summary>Puts in force the model tuned from <see cref="PendingEvidence"/>, when it is due or earlier.</summary>
    /// <exception cref="InvalidOperationException">The model was tuned from other evidence.</exception>
    public void Adopt(RatingModel model)
    {
        if (!isReplay && model.Version != PendingEvidence?.ModelVersion + 1)
        {
            throw new InvalidOperationException($"Version {model.Version} of the model was not tuned from the pending evidence.");
        }

        MoveTo(new PoolRules(Settings, model));
    }

    /// <summary>
    /// Puts a refinement's model in force as the next version. The caller replaces every state with the refined one, or with the default
    /// where there is none, and then catches up through <c>Reapply</c> and <c>Withdraw</c>.
    /// </summary>
    public void Adopt(RefinementSummary summary)
    {
        var settings = summary.Model.Method == Model.Method
            ? Settings
            : Settings with { Drift = summary.Rules.Settings.Drift };
        if (!settings.DescribesSamePoolAs(summary.Rules.Settings))
        {
            throw new ArgumentException("The refinement is of a pool with other settings.", nameof(summary));
        }

        var refined = summary.Model;
        var parts = new ModelParts(settings, refined);
        rules = new PoolRules(settings, parts.ToModel(Model.Version + 1, refined.Evidence, refined.DriftFinding));
        tuning.Restart(rules, summary.Histogram, summary.Scores);
        (census, view) = (summary.Census, null);
    }

    /// <summary>
    /// Changes the pins, the pause, the trust or the anchor, as a new version of the model. After a new anchor, call
    /// <see cref="Orient"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The settings are invalid, or change something else.</exception>
    public void Reconfigure(PoolSettings settings)
    {
        if (!Validated(settings).DescribesSamePoolAs(Settings))
        {
            throw new InvalidInputException(
                "Only a pool's pins, anchor product, pause and bounds can change. "
                + "For another scale, preset, form, link or drift, create a new pool.");
        }

        // The paper's presets learn no priors or drift, so there a lifted pin gives way to the preset's value.
        var unpinned = settings.Preset == RatingPreset.Auto ? Model : Presets.FirstModel(settings) with { Cutpoints = Model.Cutpoints };
        var parts = new ModelParts(settings, unpinned);
        var finding = settings.Pins == Settings.Pins ? Model.DriftFinding : DriftFindings.Describe(parts, _ => null);
        anchorIsNegative = settings.AnchorProduct == Settings.AnchorProduct ? anchorIsNegative : null;
        MoveTo(new PoolRules(settings, parts.ToModel(Model.Version + 1, Model.Evidence, finding)));
    }

    /// <summary>
    /// Tells the engine the state of the anchor product, whenever that has changed. It sets <see cref="PoolView.Mirrored"/>.
    /// </summary>
    public void Orient(in ProductState anchor) => (anchorIsNegative, view) = (anchor.Count == 0 ? null : anchor.Quality.Mean < 0, null);

    private static PoolSettings Validated(PoolSettings settings)
    {
        settings.Validate();
        return settings;
    }

    [MethodImpl(HotPath.Stage)]
    private RatingTrace Learn(
        ref RaterState rater,
        ref ProductState product,
        int level,
        long? time,
        RatingStanding standing,
        out RatingStep step)
    {
        Count(rater, product, -1);
        step = new RatingStep(rules, ref rater, ref product, level, time, standing);
        var trace = step.Commit(ref rater, ref product);
        Count(rater, product, +1);
        return trace;
    }

    private void Count(in RaterState rater, in ProductState product, int sign)
    {
        census.Count(rater, sign);
        census.Count(product, sign);
        view = null;
    }

    private void MoveTo(PoolRules rules)
    {
        tuning.MoveTo(rules);
        (this.rules, view) = (rules, null);
    }
}
