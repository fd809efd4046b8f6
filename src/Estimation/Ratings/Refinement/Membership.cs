using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// The chance that a rater belongs to the population that the priors describe. Under bounds that is a contaminated
/// normal: a few raters come from a far wider one. Otherwise thirty accounts that fit nowhere would widen the prior of
/// noise for everyone, and the outer cutpoints would chase its tails without end.
/// </summary>
internal sealed class Membership(PoolRules rules)
{
    private const double OutlierOdds = 0.01;

    /// <summary>What the wider population adds to the variance of each quantity, on the standard scale.</summary>
    private const double ExtraVariance = 1;

    private readonly RaterSite prior = RaterSite.Of(rules.RaterPrior);
    private readonly double noiseVariance = rules.CopyParts().NoiseVariance;

    /// <summary>For each rater, from the likelihoods that a backward pass has left.</summary>
    public static float[] OfAll(Propagation propagation, PoolRules rules)
    {
        var membership = new Membership(rules);
        return Array.ConvertAll(propagation.Raters, rater => (float)membership.Of(rater.Later));
    }

    /// <summary>For a rater whose ratings have the given likelihood.</summary>
    public double Of(in RaterSite likelihood)
    {
        if (!rules.IsBounded)
        {
            return 1;
        }

        if (!rules.IsRepresentative((prior + likelihood).ToBelief()))
        {
            return 0;
        }

        var (leniency, discrimination, logNoise) = PriorFit.PullsOf(likelihood, rules.RaterPrior);
        var logRatio = LogRatio(leniency, ExtraVariance * noiseVariance)
            + LogRatio(discrimination, ExtraVariance * noiseVariance / rules.QualityPrior.Variance)
            + LogRatio(logNoise, ExtraVariance);
        return 1 / (1 + (OutlierOdds * Math.Exp(logRatio)));
    }

    // What the marginal likelihood gains when the prior's variance grows by so much.
    private static double LogRatio(Pull pull, double extraVariance)
    {
        var growth = 1 + (extraVariance * Math.Max(0, pull.Curvature));
        return 0.5 * ((extraVariance * pull.Gradient * pull.Gradient / growth) - Math.Log(growth));
    }
}
