using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>Turns a pool's evidence into the next version of its model. Pure, so it can run anywhere, and again after a crash.</summary>
public static class Tuner
{
    /// <summary>
    /// The ratings cannot tell the origin or the unit of quality or of the latent rating. The four coordinates that set them are drawn
    /// back to the preset's with this share of their own information, however long the stream, so the scale cannot wander.
    /// </summary>
    private const double ScaleHold = 0.3;

    /// <summary>
    /// With evidence of more ratings than this, the cutpoints shift and stretch by only a matching share of what it asks. Chasing every
    /// passing crowd of raters would ratchet the scale away from those who rated earlier.
    /// </summary>
    private const double NimbleWeight = 300;

    public static RatingModel Tune(TuningEvidence evidence)
    {
        var parts = evidence.Rules.CopyParts();
        var strengths = new Dictionary<Quantity, double?>();
        if (parts.Settings.Preset == RatingPreset.Auto)
        {
            var step = FreePriors(evidence.Scores, parts, out var hyperpriors);
            strengths = FreeDrifts(step, parts);
            Move(parts, step, hyperpriors, strengths);
            MoveCutpoints(parts, evidence.Histogram);
        }
        else
        {
            parts.SetCutpointsFromFrequencies(evidence.Histogram.LevelCounts);
        }

        return parts.ToModel(evidence.ModelVersion + 1, evidence.Tally, DriftFindings.Describe(parts, strengths.GetValueOrDefault));
    }

    private static void MoveCutpoints(ModelParts parts, LatentHistogram histogram)
    {
        var matched = histogram.MatchFrequencies(parts.Cutpoints);
        var (shift, stretch) = histogram.Summarise(parts.Cutpoints, matched);
        var share = Math.Min(1, NimbleWeight / histogram.Weight);
        parts.SetCutpoints(matched.Select(cutpoint => ((cutpoint - shift) / (1 + stretch) * (1 + (share * stretch))) + (share * shift)));
    }

    private static ScoringStep FreePriors(TuningScores scores, ModelParts parts, out Dictionary<Quantity, Hyperprior> hyperpriors)
    {
        var step = new ScoringStep(scores);
        if (parts.CutpointsAreFree)
        {
            // The cutpoints are fitted apart. Freeing them here keeps the priors from answering the same misfit a second time.
            step.Free(TuningScores.CutpointShift, precision: 1);
            if (parts.Cutpoints.Length > 1)
            {
                step.Free(TuningScores.CutpointStretch, precision: 1);
            }
        }

        var start = Presets.StartingParts(parts.Settings);
        hyperpriors = ModelParts.Quantities.Where(quantity => parts[quantity].PriorIsFree)
            .ToDictionary(quantity => quantity, quantity => new Hyperprior(start, quantity));
        foreach (var (quantity, hyperprior) in hyperpriors)
        {
            var (mean, variance) = (TuningScores.MeanOf(quantity), TuningScores.VarianceOf(quantity));
            var offset = hyperprior.Offset(parts[quantity].Prior);
            var holdsMean = quantity == Quantity.Quality || (quantity != Quantity.Discrimination && parts.CutpointsAreFree);
            step.Free(mean, hyperprior.MeanPrecision + (holdsMean ? Hold(mean) : 0), offset.Mean);
            step.Free(variance, hyperprior.VariancePrecision + (quantity == Quantity.Quality ? Hold(variance) : 0), offset.LogVariance);
        }

        return step;

        double Hold(int index) => ScaleHold * scores.Information(index, index);
    }

    // Frees the drifts that are adopted or deserve to be, and returns how many standard errors each lies above zero.
    private static Dictionary<Quantity, double?> FreeDrifts(ScoringStep step, ModelParts parts)
    {
        var strengths = new Dictionary<Quantity, double?>();
        var untested = ModelParts.Quantities.Where(quantity => parts[quantity].DriftIsFree).ToList();
        while (untested.Count > 0)
        {
            // The strongest goes first, since one drift left out can pass for another.
            var quantity = untested.MaxBy(Strength);
            untested.Remove(quantity);
            strengths[quantity] = Strength(quantity);
            if (IsSupported(parts[quantity], Strength(quantity)))
            {
                step.Free(TuningScores.DriftOf(quantity));
            }
        }

        return strengths;

        // An adopted drift counts by its logarithm, whose standard error is that of the drift as a share of itself.
        double Strength(Quantity quantity) => parts[quantity].Drift > 0
            ? Math.Sqrt(step.InformationOn(TuningScores.DriftOf(quantity)))
            : step.ScoreTest(TuningScores.DriftOf(quantity));
    }

    private static bool IsSupported(QuantityModel part, double? strength) =>
        strength > (part.Drift > 0 ? DriftFindings.DropBelow : DriftFindings.AdoptAbove);

    private static void Move(
        ModelParts parts, ScoringStep step, Dictionary<Quantity, Hyperprior> hyperpriors, Dictionary<Quantity, double?> strengths)
    {
        foreach (var (quantity, hyperprior) in hyperpriors)
        {
            parts[quantity].Prior =
                hyperprior.Step(parts[quantity].Prior, step[TuningScores.MeanOf(quantity)], step[TuningScores.VarianceOf(quantity)]);
        }

        foreach (var (quantity, strength) in strengths)
        {
            var part = parts[quantity];
            var move = step[TuningScores.DriftOf(quantity)];
            var drift = !IsSupported(part, strength) ? 0
                : part.Drift > 0 ? part.Drift * Math.Exp(Math.Clamp(move, -Hyperprior.MaxStep, Hyperprior.MaxStep))
                : move * part.DriftUnit;
            parts.SetDrift(quantity, drift);
        }
    }
}
