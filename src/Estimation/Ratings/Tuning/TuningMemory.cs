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

    private PoolRules _rules;
    private Forecaster _forecaster;
    private Saturation _saturation;
    private PredictionSums _earlier;
    private PredictionSums _recent;
    private LatentHistogram _histogram;
    private ScoreSums _scores = new();

    // The ratings taken as evidence since the last tuning. Old evidence fades only as fast as new evidence replaces it.
    private long _admitted;
    private long _scaleChangedAt;
    private long _evidenceDueAt = TuningSchedule.FirstInterval;
    private long _modelDueAt;

    public TuningMemory(PoolRules rules)
    {
        (_earlier, _recent, _histogram) = (new(rules.Levels), new(rules.Levels), new(rules.Levels));
        Use(rules);
    }

    /// <summary>The ratings counted so far.</summary>
    public long Position => _earlier.Count + _recent.Count;

    public double LogLoss => Position == 0 ? 0 : (_earlier.Loss + _recent.Loss) / Position;

    public PredictionTally Tally => _earlier.Plus(_recent).ToTally();

    public TuningEvidence? Pending { get; private set; }

    public bool AwaitsModel => Pending is not null && Position >= _modelDueAt;

    private bool Learns => _rules.Settings.Preset == RatingPreset.Auto;

    public static TuningMemory Read(BinaryReader reader, PoolRules rules) => new(rules)
    {
        _earlier = PredictionSums.Read(reader, rules.Levels),
        _recent = PredictionSums.Read(reader, rules.Levels),
        _histogram = LatentHistogram.Read(reader, rules.Levels),
        _scores = ScoreSums.Read(reader),
        _admitted = reader.ReadInt64(),
        _scaleChangedAt = reader.ReadInt64(),
        _evidenceDueAt = reader.ReadInt64(),
        _modelDueAt = reader.ReadInt64(),
        Pending = reader.ReadBoolean() ? TuningEvidence.Read(reader, rules) : null,
    };

    public void Write(BinaryWriter writer)
    {
        _earlier.Write(writer);
        _recent.Write(writer);
        _histogram.Write(writer);
        _scores.Write(writer);
        writer.Write(_admitted);
        writer.Write(_scaleChangedAt);
        writer.Write(_evidenceDueAt);
        writer.Write(_modelDueAt);
        writer.Write(Pending is not null);
        Pending?.Write(writer);
    }

    /// <summary>Counts a rating, given the state of its product after it.</summary>
    [MethodImpl(HotPath.Stage)]
    public void Add(in RatingStep step, double logProbability, in ProductState product)
    {
        var latent = _forecaster.Latent(step.Rater, step.Quality, Position);
        _recent.Add(latent, step.Level, logProbability, _forecaster);

        // Judged on the earlier ratings alone: to choose evidence by its outcome would bias it.
        if (Learns && _saturation.IsOneSided(product.Count - 1, product.LevelSum - step.Level))
        {
            return;
        }

        _admitted++;
        _histogram.Add(latent, step.Level, _forecaster);
        if (Learns && !_saturation.IsForegone(latent))
        {
            _scores.Add(step, _rules);
        }
    }

    /// <summary>Takes the evidence if it has fallen due with a rating at this level.</summary>
    public void CheckSchedule(int level)
    {
        if (Pending is not null || _rules.Settings.TuningPaused)
        {
            return;
        }

        if (Position >= _evidenceDueAt && (Learns || _rules.Settings.Pins.Cutpoints is null))
        {
            TakeEvidence();
        }
        else if (Learns && HasComeIntoUse(level))
        {
            _histogram = _histogram.Faded(Math.Min(1, WeightAfterChange / _histogram.Weight));
            _scaleChangedAt = Position;
            _evidenceDueAt = Position + TuningSchedule.FirstInterval;
        }
    }

    public void TakeEvidence()
    {
        var age = Position - _scaleChangedAt;
        Pending = new TuningEvidence(_rules, _recent.ToTally(), _histogram, _scores);
        _histogram = _histogram.Faded(Learns ? TuningSchedule.CutpointWeight(_admitted, age) : 1);
        _scores = _scores.Faded(TuningSchedule.ScoreWeight(_admitted, Position));
        (_earlier, _recent, _admitted) = (_earlier.Plus(_recent), new(_rules.Levels), 0);

        var interval = TuningSchedule.Interval(age, _rules.Settings.Preset);
        _evidenceDueAt = Position + interval;
        _modelDueAt = Position + TuningSchedule.Delay(interval);
    }

    /// <summary>Goes on under a model that differs by a step of tuning, or by what has been pinned.</summary>
    public void MoveTo(PoolRules rules)
    {
        var (from, to) = (_rules.CopyParts(), rules.CopyParts());
        var keepsPins = rules.Settings.Pins == _rules.Settings.Pins;
        _scores.Recentre(from, to, _histogram.Summarise(from.Cutpoints, to.Cutpoints));

        // A pin can lie anywhere, and the quadratic holds only near the model that it was gathered under.
        _scores = keepsPins ? _scores : new();
        Use(rules);
    }

    /// <summary>Goes on from a refinement, whose evidence replaces what was gathered on the old scale.</summary>
    public void Restart(PoolRules rules, LatentHistogram histogram, ScoreSums scores)
    {
        (_histogram, _scores) = (histogram.Faded(1), scores.Faded(1));
        Use(rules);
    }

    private bool HasComeIntoUse(int level) =>
        _recent.Observed(level) >= NewLevelCount && _recent.Observed(level) > NewLevelRatio * _recent.Predicted(level)
        && Position - _scaleChangedAt > 8 * TuningSchedule.FirstInterval && _rules.Settings.Pins.Cutpoints is null;

    [MemberNotNull(nameof(_rules), nameof(_forecaster), nameof(_saturation))]
    private void Use(PoolRules rules) => (_rules, _forecaster, _saturation, Pending) = (rules, new(rules), new(rules.CopyParts()), null);
}
