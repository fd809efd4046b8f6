using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>The model under refinement. Its free parts start from the preset, so the result owes nothing to the pool's history.</summary>
internal sealed class ModelFit
{
    /// <summary>The sweeps that search for drift: once the sites mean something, and then as the other parts settle around it.</summary>
    private static readonly int[] DriftSweeps = [3, 5, 7, 9, 12, 16];

    private readonly PoolSettings _settings;
    private readonly ModelParts _start;
    private readonly double[] _driftStrengths = new double[ModelParts.Quantities.Length];
    private readonly bool _learns;
    private readonly bool _seeksDrift;

    // What is said of drift in place of the findings of a search.
    private readonly string? _remark;

    // With nothing pinned, nothing depends on the origins and units, and they can float until the end.
    private readonly bool _floats;

    public ModelFit(PoolSettings settings, RatingModel model, RatingGraph graph)
    {
        _settings = settings;
        _start = Presets.StartingParts(settings);
        _learns = settings.Preset == RatingPreset.Auto && !settings.TuningPaused;
        _floats = _learns && settings.Pins with { LeniencyDrift = null, DiscriminationDrift = null, QualityDrift = null } == new ModelPins()
            && ModelParts.Quantities.All(quantity => _start[quantity].Drift == 0);

        var mayDrift = _learns && ModelParts.Quantities.Any(quantity => _start[quantity].DriftIsFree);
        _seeksDrift = mayDrift && !graph.IsSortedByRating();
        _remark = settings.TuningPaused ? model.DriftFinding
            : mayDrift && !_seeksDrift ? "No drift was sought: the ratings are sorted by their value, so their order says nothing about time."
            : null;

        var parts = settings.TuningPaused ? new ModelParts(settings, model) : Presets.StartingParts(settings);
        if (!settings.TuningPaused)
        {
            parts.SetCutpointsFromFrequencies(graph.LevelCounts);
        }

        Rules = new PoolRules(settings, parts.ToModel(model.Version + 1, PredictionTally.Empty, ""));
    }

    public PoolRules Rules { get; private set; }

    public Rescaling Rescaling => _floats ? Rescaling.ToStandard(Rules.CopyParts()) : Rescaling.None;

    /// <summary>The sweeps needed before the drifts can be taken as found.</summary>
    public int MinSweeps => !_seeksDrift ? 0 : DriftSweeps[Drifts ? 3 : 0] + 1;

    private bool Drifts => Rules.Drift.MovesRaters || Rules.Drift.MovesProducts;

    public SweepEvidence NewEvidence(int sweep, RatingGraph graph) => new(Rules)
    {
        DriftSearch = _seeksDrift && DriftSweeps.Contains(sweep) ? new DriftSearch(graph, Rules.CopyParts()) : null,
    };

    /// <summary>Refits the cutpoints and drifts after a forward pass.</summary>
    public void Learn(SweepEvidence evidence)
    {
        if (!_learns)
        {
            return;
        }

        var parts = Rules.CopyParts();
        var cutpoints = evidence.Histogram.MatchFrequencies(parts.Cutpoints);
        if (_floats)
        {
            // The floating priors of leniency and noise do the work of a shift and a stretch. If both did, the scale would creep for ever.
            var (shift, stretch) = evidence.Histogram.Summarise(parts.Cutpoints, cutpoints);
            var unit = parts[Quantity.LogNoise].PriorIsFree ? 1 + stretch : 1;
            cutpoints = Array.ConvertAll(cutpoints, cutpoint => (cutpoint - shift) / unit);
        }

        parts.SetCutpoints(cutpoints);
        evidence.DriftSearch?.Conclude(parts, _driftStrengths);
        Use(parts);
    }

    /// <summary>Refits the priors after a backward pass.</summary>
    public void Learn(Propagation propagation)
    {
        if (!_learns)
        {
            return;
        }

        var parts = Rules.CopyParts();
        var fits = PriorFit.Gather(propagation, parts);
        foreach (var quantity in ModelParts.Quantities.Where(quantity => parts[quantity].PriorIsFree))
        {
            var (before, after) = (parts[quantity].Prior, fits[(int)quantity].Step(new Hyperprior(_start, quantity)));
            var setsLatentScale = parts.CutpointsAreFree
                && (quantity == Quantity.Leniency || (quantity == Quantity.LogNoise && _settings.HasRaterNoise));
            parts[quantity].Prior = _floats ? after
                : quantity == Quantity.Quality ? before
                : setsLatentScale ? after with { Mean = before.Mean }
                : after;
        }

        Use(parts);
    }

    /// <summary>The model on its final scale.</summary>
    public PoolRules Conclude(PredictionTally tally)
    {
        var parts = Rules.CopyParts();
        Rescaling.Apply(parts);
        var finding = _remark ?? DriftFindings.Describe(parts, quantity => _driftStrengths[(int)quantity]);
        return new PoolRules(_settings, parts.ToModel(Rules.Model.Version, tally, finding));
    }

    /// <summary>How firmly the ratings hold each part, for tuning to go on from. Call it after a backward pass.</summary>
    public ScoreSums Information(Propagation propagation)
    {
        var (sums, parts, rescaling) = (new ScoreSums(), Rules.CopyParts(), Rescaling);
        var fits = PriorFit.Gather(propagation, parts);
        var rescaled = Rules.CopyParts();
        rescaling.Apply(rescaled);
        foreach (var quantity in ModelParts.Quantities)
        {
            var (fit, strength) = (fits[(int)quantity], _driftStrengths[(int)quantity]);
            Set(ScoreSums.MeanOf(quantity), fit.MeanInformation * parts[quantity].Prior.Variance / rescaled[quantity].Prior.Variance);
            Set(ScoreSums.VarianceOf(quantity), fit.VarianceInformation);

            // The likelihood of a log variance is flatter at its top than its ratio to zero suggests: about a quarter as curved.
            Set(ScoreSums.DriftOf(quantity), parts[quantity].Drift > 0 ? strength * strength / 4 : 0);
        }

        return sums;

        void Set(int index, double information) => sums.Information(index, index) = information;
    }

    public void Write(BinaryWriter writer)
    {
        Rules.Write(writer);
        writer.WriteAll(_driftStrengths);
    }

    /// <summary>Reads what <see cref="Write"/> wrote, and tells whether it was for the same settings.</summary>
    public bool TryRead(BinaryReader reader)
    {
        var rules = PoolRules.Read(reader);
        if (rules.Settings with { AnchorProduct = _settings.AnchorProduct } != _settings)
        {
            return false;
        }

        reader.ReadAll(_driftStrengths);
        Rules = new PoolRules(_settings, rules.Model with { Version = Rules.Model.Version });
        return true;
    }

    private void Use(ModelParts parts) => Rules = new PoolRules(_settings, parts.ToModel(Rules.Model.Version, PredictionTally.Empty, ""));
}
