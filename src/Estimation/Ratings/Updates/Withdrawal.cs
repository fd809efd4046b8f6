namespace Ogive.Estimation.Ratings.Updates;

/// <summary>Takes one rating back out of its rater and its product by dividing their beliefs by its site, as far as drift has left it.</summary>
internal static class Withdrawal
{
    /// <summary>The rounds of the search for the beliefs that a refined rating met.</summary>
    private const int CavityRounds = 3;

    public static void Apply(PoolRules rules, ref RaterState rater, ref ProductState product, int level, in RatingTrace trace, bool refinedSince)
    {
        var sites = refinedSince ? Rederive(rules, rater, product, level, trace) : Recall(rater, product, trace);
        rater = rater.Count == 1 ? default : rater with { Count = rater.Count - 1, Belief = Divide(rules, rater.Belief, sites.Rater) };
        if (product.Count == 1)
        {
            product = default;
            return;
        }

        // A per-rating clock ticked for this rating, so the tick leaves too. Otherwise re-rating again and again would fade all others.
        var restored = sites.OwnFade * Math.Min(1, sites.ProductWeight);
        var rest = (Site.Of(product.Quality) - (sites.Product * sites.ProductWeight)) * Math.Exp(restored);
        var quality = rest.ToBelief();
        var isSound = rules.Admits(quality);
        product = product with
        {
            Count = product.Count - 1,
            LevelSum = product.LevelSum - level,
            Quality = isSound ? quality : product.Quality,
            Fade = isSound ? product.Fade - restored : product.Fade,
        };
    }

    private static Sites Recall(in RaterState rater, in ProductState product, in RatingTrace trace) => new(
        trace.RaterSite.Unpack() * Math.Exp(Math.Min(0, trace.RaterFade - rater.Fade)),
        trace.ProductSite,
        Math.Exp(trace.ProductFade - product.Fade),
        trace.OwnFade);

    // Refinement keeps no sites. At its fixed point each is the lesson of its rating at the beliefs without it, which are found by iteration.
    private static Sites Rederive(PoolRules rules, in RaterState rater, in ProductState product, int level, in RatingTrace trace)
    {
        var refined = product.Refined;
        var refinedQuality = refined.Count > 0 ? new Gaussian(refined.Mean, refined.Variance) : product.Quality;
        var (raterCavity, qualityCavity) = (rater.Count == 1 ? rules.RaterPrior : rater.Belief, refinedQuality);
        (RaterSite Rater, Site Product) sites = default;
        for (var round = 0; round < CavityRounds; round++)
        {
            var lesson = rules.MatchMoments(raterCavity, qualityCavity, level);
            sites = (raterCavity.SiteOf(lesson), lesson.Quality.SiteAt(qualityCavity));
            raterCavity = rater.Count == 1 ? raterCavity : Divide(rules, rater.Belief, sites.Rater);
            qualityCavity = (Site.Of(refinedQuality) - sites.Product).ToBelief() is { IsProper: true } cavity ? cavity : qualityCavity;
        }

        // The rating's age among the rater's is not recorded, so it gets their mean weight.
        var raterMemory = rules.Drift.Clock == DriftClock.PerRating ? rater.Leniency.Variance / rules.Drift.Leniency.Variance : rater.Count;
        var age = Math.Max(0, refined.Count - trace.ProductCount);
        return new(
            sites.Rater * Math.Min(1, raterMemory / rater.Count),
            sites.Product,
            Math.Exp(-product.Fade - (age * (double)refined.FadePerRating)),
            rules.Drift.Clock == DriftClock.PerRating ? refined.FadePerRating : 0);
    }

    // A site that has faded unevenly, or was derived again, can claim more than the belief holds. The belief then stays as it is.
    private static RaterBelief Divide(PoolRules rules, in RaterBelief belief, in RaterSite site)
    {
        var rest = (RaterSite.Of(belief) - site).ToBelief();
        return rules.Admits(rest) ? rest : belief;
    }

    private readonly record struct Sites(RaterSite Rater, Site Product, double ProductWeight, double OwnFade);
}
