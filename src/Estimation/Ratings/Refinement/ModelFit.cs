using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>The model under refinement. Its free parts start from the preset, so the result owes nothing to the pool's history.</summary>
internal sealed class ModelFit
{
    /// <summary>The sweeps that search for drift: once the sites mean something, and then as the other parts settle around it.</summary>
    private static readonly int[] DriftSweeps = [3, 5, 7, 9, 12, 16];

    private readonly PoolSettings settings;
    private readonly ModelParts start;
    private readonly double[] driftStrengths = new double[ModelParts.Quantities.Length];
    private readonly bool learns;
    private readonly bool seeksDrift;

    // What is said of drift in place of the findings of a search.
    private readonly string? remark;

    // With nothing pinned, nothing depends on the origins and units, and they can float until the end.
    private readonly bool floats;

    /// <param name="settings">The pool's settings.</param>
    /// <param name="model">The model in force, brought to the latest method.</param>
    /// <param name="graph">The ratings.</param>
    public ModelFit(PoolSettings settings, RatingModel model, RatingGraph graph)
    {
        this.settings = settings;
        start = Presets.StartingParts(settings);
        learns = settings.Preset == RatingPreset.Auto && !settings.TuningPaused;
        floats = learns && settings.Pins with { LeniencyDrift = null, DiscriminationDrift = null, QualityDrift = null } == new ModelPins()
            && ModelParts.Quantities.All(quantity => start[quantity].Drift == 0);

        var mayDrift = learns && ModelParts.Quantities.Any(quantity => start[quantity].DriftIsFree);
        seeksDrift = mayDrift && !graph.IsSortedByRating();
        remark = settings.TuningPaused ? model.DriftFinding
            : mayDrift && !seeksDrift ? "No drift was sought: the ratings are sorted by their value, so their order says nothing about time."
            : null;

        var parts = settings.TuningPaused ? new ModelParts(settings, model) : Presets.StartingParts(settings);
        if (!settings.TuningPaused)
        {
            parts.SetCutpointsFromFrequencies(graph.LevelCounts);
        }

        Rules = new PoolRules(settings, parts.ToModel(model.Version + 1, PredictionTally.Empty, ""));
    }

    public PoolRules Rules { get; private set; }

    public ScaleChange ScaleChange => floats ? ScaleChange.ToStandard(Rules.CopyParts()) : ScaleChange.None;

    /// <summary>The sweeps needed before the drifts can be taken as found.</summary>
    public int MinSweeps => !seeksDrift ? 0 : DriftSweeps[Drifts ? 3 : 0] + 1;

    private bool Drifts => Rules.Drift.MovesRaters || Rules.Drift.MovesProducts;

    public SweepEvidence NewEvidence(int sweep, Propagation propagation)
    {
        var searches = seeksDrift && DriftSweeps.Contains(sweep);
        return new(Rules, Membership.Of(propagation, Rules))
        {
            DriftSearch = searches ? new DriftSearch(propagation.Graph, propagation.Screening, Rules) : null,
        };
    }

    /// <summary>Refits the cutpoints and drifts after a forward pass.</summary>
    public void Learn(SweepEvidence evidence)
    {
        if (!learns)
        {
            return;
        }

        var parts = Rules.CopyParts();
        var cutpoints = evidence.Histogram.MatchFrequencies(parts.Cutpoints);

        // The priors of leniency and noise do the work of a shift and a stretch. If both did, the scale would run away.
        var (shift, stretch) = evidence.Histogram.Summarise(parts.Cutpoints, cutpoints);
        var unit = parts[Quantity.LogNoise].PriorIsFree ? 1 + stretch : 1;
        var origin = parts[Quantity.Leniency].PriorIsFree ? shift : 0;
        cutpoints = Array.ConvertAll(cutpoints, cutpoint => (cutpoint - origin) / unit);
        parts.SetCutpoints(cutpoints);
        evidence.DriftSearch?.Conclude(parts, driftStrengths);
        Use(parts);
    }

    /// <summary>Refits the priors after a backward pass.</summary>
    public void Learn(Propagation propagation)
    {
        if (!learns)
        {
            return;
        }

        var parts = Rules.CopyParts();
        var fits = PriorFit.Gather(propagation, Rules);
        foreach (var quantity in ModelParts.Quantities.Where(quantity => parts[quantity].PriorIsFree))
        {
            var (before, after) = (parts[quantity].Prior, fits[(int)quantity].Step(new Hyperprior(start, quantity)));
            var setsLatentScale = parts.CutpointsAreFree
                && (quantity == Quantity.Leniency || (quantity == Quantity.LogNoise && settings.HasRaterNoise));
            parts[quantity].Prior = floats ? after
                : quantity == Quantity.Quality ? before
                : setsLatentScale ? after with { Mean = before.Mean }
                : after;
            if (!floats && setsLatentScale)
            {
                // A pin keeps the scale from floating, so the cutpoints make the opposite move in the prior's place.
                var move = after.Mean - before.Mean;
                parts.SetCutpoints(parts.Cutpoints.Select(
                    cutpoint => quantity == Quantity.Leniency ? cutpoint - move : cutpoint * Math.Exp(-move)));
            }
        }

        Use(parts);
    }

    /// <summary>The model on its final scale.</summary>
    public PoolRules Conclude(PredictionTally tally)
    {
        var parts = Rules.CopyParts();
        ScaleChange.Apply(parts);
        var finding = remark ?? DriftFindings.Describe(parts, quantity => driftStrengths[(int)quantity]);
        return Acceptance.RulesOf(settings, parts.ToModel(Rules.Model.Version, tally, finding));
    }

    /// <summary>How firmly the ratings hold each part, for tuning to go on from. Call it after a backward pass.</summary>
    public TuningScores Information(Propagation propagation)
    {
        var (sums, parts, scaleChange) = (new TuningScores(), Rules.CopyParts(), ScaleChange);
        var fits = PriorFit.Gather(propagation, Rules);
        var rescaled = Rules.CopyParts();
        scaleChange.Apply(rescaled);
        foreach (var quantity in ModelParts.Quantities)
        {
            var (fit, strength) = (fits[(int)quantity], driftStrengths[(int)quantity]);
            Set(TuningScores.MeanOf(quantity), fit.MeanInformation * parts[quantity].Prior.Variance / rescaled[quantity].Prior.Variance);
            Set(TuningScores.VarianceOf(quantity), fit.VarianceInformation);

            // The likelihood of a log variance is flatter at its top than its ratio to zero suggests: about a quarter as curved.
            Set(TuningScores.DriftOf(quantity), parts[quantity].Drift > 0 ? strength * strength / 4 : 0);
        }

        return sums;

        void Set(int index, double information) => sums.Information(index, index) = information;
    }

    public void Write(BinaryWriter writer)
    {
        Rules.Write(writer);
        writer.WriteAll(driftStrengths);
    }

    /// <summary>Reads what <see cref="Write"/> wrote, and tells whether it was for the same settings.</summary>
    public bool TryRead(BinaryReader reader)
    {
        var rules = PoolRules.Read(reader);
        if (rules.Settings with { AnchorProduct = settings.AnchorProduct } != settings)
        {
            return false;
        }

        reader.ReadAll(driftStrengths);
        Rules = new PoolRules(settings, rules.Model with { Version = Rules.Model.Version });
        return true;
    }

    private void Use(ModelParts parts) =>
        Rules = Acceptance.RulesOf(settings, parts.ToModel(Rules.Model.Version, PredictionTally.Empty, ""));
}
