using System.Globalization;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>Decides whether a refinement may replace the model in force.</summary>
/// <param name="graph">The ratings.</param>
/// <param name="screening">Their weights.</param>
/// <param name="members">
/// Each rater's <see cref="Membership"/>. Who is no evidence for a model is none against it.
/// </param>
internal sealed class Acceptance(RatingGraph graph, Screening screening, float[] members)
{
    /// <summary>
    /// A refinement may lose this much log loss on each rating: one pass suits a model tuned in one pass.
    /// </summary>
    private const double MaxLoss = 0.02;

    /// <summary>And this much in all, since on a few ratings any model can win.</summary>
    private const double MaxTotalLoss = 10;

    /// <summary>A model under which most raters are outliers is no fit, and gets no more allowance than this.</summary>
    private const double MaxCostOfOutliers = 0.2;

    /// <summary>
    /// In standard deviations of the latent rating. An unused level's lies within six, on 10⁹ ratings.
    /// </summary>
    private const double MaxCutpoint = 12;

    /// <param name="inForce">The model in force.</param>
    /// <param name="refined">The refined model.</param>
    /// <param name="refinedLoss">The log loss of the ratings, each predicted by the refined states without it.</param>
    /// <exception cref="RefinementRefusedException">It may not.</exception>
    public void Require(PoolRules inForce, PoolRules refined, double refinedLoss)
    {
        if (graph.Ratings.IsEmpty)
        {
            return;
        }

        if (!double.IsFinite(refinedLoss))
        {
            throw Refusal(refined.Settings, $"it diverged, to estimates that are not finite");
        }

        if (HasRunAway(refined))
        {
            var cutpoints = refined.Model.Cutpoints;
            throw Refusal(
                refined.Settings, $"it diverged, with cutpoints from {cutpoints[0]:0.0} to {cutpoints[^1]:0.0}");
        }

        var margin = MaxLoss + (MaxTotalLoss / graph.Ratings.Length) + CostOfOutliers();
        var before = OnePassLoss(inForce);
        var after = OnePassLoss(refined);
        if (after > before + margin)
        {
            throw Worse(refined, after, before);
        }

        // States that have seen all the other ratings must beat those that have seen only the earlier ones.
        if (refinedLoss > before + margin)
        {
            throw Worse(refined, refinedLoss, before);
        }
    }

    /// <summary>The rules of a model that a sweep has fitted.</summary>
    /// <exception cref="RefinementRefusedException">The fit has diverged.</exception>
    public static PoolRules RulesOf(PoolSettings settings, RatingModel fitted)
    {
        if (!fitted.IsProper)
        {
            throw Refusal(settings, $"it diverged, to a model with a part that is not finite or has collapsed");
        }

        return new PoolRules(settings, fitted);
    }

    private static bool HasRunAway(PoolRules refined)
    {
        var parts = refined.CopyParts();
        var latent = parts.PriorLatent;
        var farthest = parts.Cutpoints.Max(cutpoint => Math.Abs(cutpoint - latent.Mean)) / latent.StandardDeviation;
        return parts.CutpointsAreFree && !refined.Settings.TuningPaused && farthest > MaxCutpoint;
    }

    private static RefinementRefusedException Worse(PoolRules refined, double loss, double inForce) => Refusal(
        refined.Settings,
        $"it predicts worse than the model in force, with a log loss of {loss:0.000} against {inForce:0.000}");

    private static RefinementRefusedException Refusal(PoolSettings settings, FormattableString cause)
    {
        var remedy = settings.Pins == new ModelPins()
            ? "To refine raters and products under the model in force, pause tuning and refine again."
            : "The pinned parts may not fit these ratings: lift the pins, and refine again.";
        var finding = cause.ToString(CultureInfo.InvariantCulture);
        return new($"The refinement was refused: {finding}. The model and the estimates stay as they were. {remedy}");
    }

    // The cutpoints are fitted to every rating. A share f by outliers can cost the others −ln(1 − f).
    private double CostOfOutliers() =>
        Math.Min(MaxCostOfOutliers, -Math.Log(Membership.RatingsBy(members, graph) / graph.Ratings.Length));

    // Both models meet the same ratings in the same order, each from its priors, so neither has seen what it predicts.
    private double OnePassLoss(PoolRules rules)
    {
        var beliefs = new RaterBelief[graph.RaterCount];
        var qualities = new Gaussian[graph.ProductCount];
        Array.Fill(beliefs, rules.RaterPrior);
        Array.Fill(qualities, rules.QualityPrior);
        var loss = default(MeanLoss);
        for (var index = 0; index < graph.Ratings.Length; index++)
        {
            var (rating, ticks, weight) = (graph.Ratings[index], graph.TicksBefore(index), screening.WeightOf(index));
            var rater = rules.Drift.Widen(beliefs[rating.Rater], ticks.Rater);
            var quality = rules.Drift.Widen(qualities[rating.Product], ticks.Product);
            var lesson = rules.MatchMoments(rater, quality, rating.Level);
            var applied = rules.Bounded(lesson, rater, quality, rating.Level).Weighted(weight);
            var learned = rater.After(applied);
            beliefs[rating.Rater] = learned.IsProper ? learned : rater;
            qualities[rating.Product] = applied.Quality.AppliedTo(quality);
            loss.Add(lesson.LogProbability, weight * members[rating.Rater]);
        }

        return loss.Value;
    }
}
