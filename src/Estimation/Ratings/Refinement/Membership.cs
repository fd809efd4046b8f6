using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// The chance that a rater belongs to the population that the priors describe. Under bounds that is a contaminated
/// normal: a few raters come from a far wider one. Otherwise thirty accounts that fit nowhere would widen the prior of
/// noise for everyone, and the outer cutpoints would chase its tails without end.
/// </summary>
internal static class Membership
{
    private const double OutlierOdds = 0.01;

    /// <summary>What the wider population adds to the variance of each quantity, on the standard scale.</summary>
    private const double ExtraVariance = 1;

    /// <summary>
    /// Where outliers would have more than this share of the ratings, it is the priors that are wrong.
    /// </summary>
    private const double MaxOutlierShare = 1.0 / 3;

    /// <summary>For each rater, from the likelihoods that a backward pass has left.</summary>
    public static float[] Of(Propagation propagation, PoolRules rules)
    {
        var prior = RaterSite.Of(rules.RaterPrior);
        var representative = Array.ConvertAll(
            propagation.Raters, rater => rules.IsRepresentative((prior + rater.Later).ToBelief()) ? 1f : 0f);
        if (!rules.IsBounded)
        {
            return representative;
        }

        var noiseVariance = rules.CopyParts().NoiseVariance;
        var members = new float[representative.Length];
        for (var rater = 0; rater < members.Length; rater++)
        {
            var likelihood = propagation.Raters[rater].Later;
            members[rater] = representative[rater] == 0 ? 0 : ChanceOf(likelihood, rules, noiseVariance);
        }

        var least = (1 - MaxOutlierShare) * RatingsBy(representative, propagation.Graph);
        return RatingsBy(members, propagation.Graph) >= least ? members : representative;
    }

    /// <summary>The number of ratings, each counted by its rater's membership.</summary>
    public static double RatingsBy(float[] members, RatingGraph graph)
    {
        var count = 0.0;
        foreach (ref readonly var rating in graph.Ratings)
        {
            count += members[rating.Rater];
        }

        return count;
    }

    private static float ChanceOf(in RaterSite likelihood, PoolRules rules, double noiseVariance)
    {
        var (leniency, discrimination, logNoise) = PriorFit.PullsOf(likelihood, rules.RaterPrior);
        var logRatio = LogRatio(leniency, ExtraVariance * noiseVariance)
            + LogRatio(discrimination, ExtraVariance * noiseVariance / rules.QualityPrior.Variance)
            + LogRatio(logNoise, ExtraVariance);
        return (float)(1 / (1 + (OutlierOdds * Math.Exp(logRatio))));
    }

    // What the marginal likelihood gains when the prior's variance grows by so much.
    private static double LogRatio(Pull pull, double extraVariance)
    {
        var growth = 1 + (extraVariance * Math.Max(0, pull.Curvature));
        return 0.5 * ((extraVariance * pull.Gradient * pull.Gradient / growth) - Math.Log(growth));
    }
}
