using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>What a pool gathers from its ratings for the next tuning, and when that is due. Its size does not grow with the log.</summary>
internal sealed class TuningMemory
{
    // A level given this often, and this many times more often than predicted, has come into use: half stars were switched on, say.
    private const int NewLevelCount = 8;
    private const int NewLevelRatio = 10;

    /// <summary>The weight, in ratings, that the earlier use of the scale then keeps.</summary>
    private const int WeightAfterChange = 32;

    private PoolRules rules;
    private Forecaster forecaster;
    private Saturation saturation;
    private PredictionSums earlier;
    private PredictionSums recent;
    private LatentHistogram histogram;
    private TuningScores scores = new();

    // The ratings taken as evidence since the last tuning. Old evidence fades only as fast as new evidence replaces it.
    private long admitted;
    private long scaleChangedAt;
    private long evidenceDueAt = TuningSchedule.FirstInterval;
    private long modelDueAt;

    public TuningMemory(PoolRules rules)
    {
        (earlier, recent, histogram) = (new(rules.Levels), new(rules.Levels), new(rules.Levels));
        Use(rules);
    }

    /// <summary>The ratings counted so far.</summary>
    public long Position => earlier.Count + recent.Count;

    public double LogLoss => Position == 0 ? 0 : (earlier.Loss + recent.Loss) / Position;

    public PredictionTally Tally => earlier.Plus(recent).ToTally();

    public TuningEvidence? Pending { get; private set; }

    public bool AwaitsModel => Pending is not null && Position >= modelDueAt;

    private bool Learns => rules.Settings.Preset == RatingPreset.Auto;

    public static TuningMemory Read(BinaryReader reader, PoolRules rules) => new(rules)
    {
        earlier = PredictionSums.Read(reader, rules.Levels),
        recent = PredictionSums.Read(reader, rules.Levels),
        histogram = LatentHistogram.Read(reader, rules.Levels),
        scores = TuningScores.Read(reader),
        admitted = reader.ReadInt64(),
        scaleChangedAt = reader.ReadInt64(),
        evidenceDueAt = reader.ReadInt64(),
        modelDueAt = reader.ReadInt64(),
        Pending = reader.ReadBoolean() ? TuningEvidence.Read(reader, rules) : null,
    };

    public void Write(BinaryWriter writer)
    {
        earlier.Write(writer);
        recent.Write(writer);
        histogram.Write(writer);
        scores.Write(writer);
        writer.Write(admitted);
        writer.Write(scaleChangedAt);
        writer.Write(evidenceDueAt);
        writer.Write(modelDueAt);
        writer.Write(Pending is not null);
        Pending?.Write(writer);
    }

    /// <summary>Counts a rating, given the state of its product after it.</summary>
    [MethodImpl(HotPath.Stage)]
    public void Add(in RatingStep step, double logProbability, in ProductState product)
    {
        var latent = forecaster.Latent(step.Rater, step.Quality, Position);
        recent.Add(latent, step.Level, logProbability, forecaster);

        // Judged on the earlier ratings alone: to choose evidence by its outcome would bias it.
        if (step.IsNearBurst || (Learns && saturation.IsOneSided(product.Count - 1, product.LevelSum - step.Level)))
        {
            return;
        }

        admitted++;
        histogram.Add(latent, step.Level, forecaster);

        // One product's burst or change would otherwise be evidence enough for a drift of them all.
        if (Learns && step.IsCalm && rules.IsRepresentative(step.Rater) && !saturation.IsForegone(latent))
        {
            scores.Add(step, rules);
        }
    }

    /// <summary>Takes the evidence if it has fallen due with a rating at this level.</summary>
    public void CheckSchedule(int level)
    {
        if (Pending is not null || rules.Settings.TuningPaused)
        {
            return;
        }

        if (Position >= evidenceDueAt && (Learns || rules.Settings.Pins.Cutpoints is null))
        {
            TakeEvidence();
        }
        else if (Learns && HasComeIntoUse(level))
        {
            MakeRoomFor(level);
        }
    }

    public void TakeEvidence()
    {
        var age = Position - scaleChangedAt;
        Pending = new TuningEvidence(rules, recent.ToTally(), histogram, scores);
        histogram = histogram.Faded(Learns ? CutpointWeight(age) : 1);
        scores = scores.Faded(TuningSchedule.ScoreWeight(admitted, Position));
        (earlier, recent, admitted) = (earlier.Plus(recent), new(rules.Levels), 0);

        var interval = TuningSchedule.Interval(age, rules.Settings.Preset);
        evidenceDueAt = Position + interval;
        modelDueAt = Position + TuningSchedule.Delay(interval);
    }

    /// <summary>Goes on under a model that differs by a step of tuning, or by what has been pinned.</summary>
    public void MoveTo(PoolRules rules)
    {
        var (from, to) = (this.rules.CopyParts(), rules.CopyParts());
        var keepsPins = rules.Settings.Pins == this.rules.Settings.Pins;
        scores.Recentre(from, to, histogram.Summarise(from.Cutpoints, to.Cutpoints));

        // A pin can lie anywhere, and the quadratic holds only near the model that it was gathered under.
        scores = keepsPins ? scores : new();
        Use(rules);
    }

    /// <summary>Goes on from a refinement, whose evidence replaces what was gathered on the old scale.</summary>
    public void Restart(PoolRules rules, LatentHistogram histogram, TuningScores scores)
    {
        (this.histogram, this.scores) = (histogram.Faded(1), scores.Faded(1));
        Use(rules);
    }

    private double CutpointWeight(long age) => rules.IsBounded
        ? TuningSchedule.BoundedCutpointWeight(admitted, Position)
        : TuningSchedule.CutpointWeight(admitted, age);

    // Under bounds nothing is forgotten, since a few accounts can bring a level into use and then stand for everyone.
    private void MakeRoomFor(int level)
    {
        if (!rules.IsBounded)
        {
            histogram = histogram.Faded(Math.Min(1, WeightAfterChange / histogram.Weight));
            scaleChangedAt = Position;
            evidenceDueAt = Position + TuningSchedule.FirstInterval;
        }
        else if (histogram.TryFillGap(level))
        {
            evidenceDueAt = Position + TuningSchedule.FirstInterval;
        }
    }

    private bool HasComeIntoUse(int level) =>
        recent.Observed(level) >= NewLevelCount && recent.Observed(level) > NewLevelRatio * recent.Predicted(level)
        && Position - scaleChangedAt > 8 * TuningSchedule.FirstInterval && rules.Settings.Pins.Cutpoints is null;

    [MemberNotNull(nameof(rules), nameof(forecaster), nameof(saturation))]
    private void Use(PoolRules rules) => (this.rules, forecaster, saturation, Pending) = (rules, new(rules), new(rules.CopyParts()), null);
}
