namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// Takes one rating back out of its rater and its product, by dividing their beliefs by as much of its site as drift has left.
/// </summary>
internal static class Withdrawal
{
    /// <summary>The rounds of the search for the beliefs that a refined rating met.</summary>
    private const int CavityRounds = 3;

    private const double MaxVarianceOverPlain = 1.5;

    public static void Apply(
        PoolRules rules, ref RaterState rater, ref ProductState product, in CountedRating rating, bool refinedSince)
    {
        var level = rating.Level;
        var sites = refinedSince ? Rederive(rules, rater, product, rating) : Recall(rater, product, rating);

        // A site may carry a renewal away with it, so what remains no longer claims to know which model it holds.
        rater = rater.Count == 1 ? default : rater with
        {
            Count = rater.Count - 1,
            Belief = Divide(rules, rater.Belief, sites.Rater),
            LeniencyLineage = default,
            DiscriminationLineage = default,
            LogNoiseLineage = default,
        };
        if (product.Count == 1)
        {
            product = default;
            return;
        }

        product = product with { Count = product.Count - 1, LevelSum = product.LevelSum - level, Lineage = default };
        var plain =
            rules.Settings.Preset == RatingPreset.Auto ? PlainQuality.Estimate(rules, product.Count, product.LevelSum) : (Gaussian?)null;
        product = Divide(rules, product, sites, plain);
        if (refinedSince && plain is not null)
        {
            product = LeanOnPlain(rules, product, sites.ProductWeight * (rating.Weight ?? 1), plain.Value);
        }

        if (rules.IsRobust && rating is { Time: { } time, Weight: null })
        {
            var monitor = product.Monitor;
            monitor.Remove(rules, product.Latest, product.Quality, level, time, sites.Product);
            product = product with { Monitor = monitor };
        }
    }

    private static Sites Recall(in RaterState rater, in ProductState product, in CountedRating rating)
    {
        // The ratings that revealed a change were not faded by it.
        var (trace, change) = (rating.Trace, product.Monitor.Changes.Latest);
        var spared = rating.Time >= change.Time && trace.ProductFade <= change.FoundAtFade ? change.Fade : 0;
        return new(
            trace.RaterSite.Unpack() * Math.Exp(Math.Min(0, trace.RaterFade - rater.Fade)),
            trace.ProductSite,
            Math.Exp(trace.ProductFade - product.Fade + spared),
            trace.OwnFade);
    }

    // Refinement keeps no sites. At its fixed point each is the lesson of its rating at the beliefs without it, which are found by iteration.
    private static Sites Rederive(
        PoolRules rules, in RaterState rater, in ProductState product, in CountedRating rating)
    {
        var refined = product.Refined;
        var refinedQuality = refined.Count > 0 ? new Gaussian(refined.Mean, refined.Variance) : product.Quality;
        var (raterCavity, qualityCavity) = (rater.Count == 1 ? rules.RaterPrior : rater.Belief, refinedQuality);
        (RaterSite Rater, Site Product) sites = default;
        for (var round = 0; round < CavityRounds; round++)
        {
            var lesson = rules.MatchMoments(raterCavity, qualityCavity, rating.Level);
            lesson = rules.Bounded(lesson, raterCavity, qualityCavity, rating.Level).Weighted(rating.Weight ?? 1);
            sites = (raterCavity.SiteOf(lesson), lesson.Quality.SiteAt(qualityCavity));
            raterCavity = rater.Count == 1 ? raterCavity : Divide(rules, rater.Belief, sites.Rater);
            var cavity = (Site.Of(refinedQuality) - sites.Product).ToBelief();
            qualityCavity = rules.Admits(cavity) ? cavity : qualityCavity;
        }

        // The rating's age among its rater's is not recorded, so there it gets their mean weight.
        var drift = rules.Drift;
        var raterMemory =
            drift.RaterClock == DriftClock.PerRating ? rater.Leniency.Variance / drift.Leniency.Variance : rater.Count;
        var ticksPerRating = drift.ProductClock == DriftClock.PerRating;
        var age = Math.Max(0, refined.Count - rating.Trace.ProductCount);
        var productWeight = rules.IsRobust && !ticksPerRating && rating.Time is { } time
            ? product.WeightLeft(drift, time)
            : Math.Exp(-product.Fade - (age * (double)refined.FadePerRating));
        return new(
            sites.Rater * Math.Min(1, raterMemory / rater.Count),
            sites.Product,
            productWeight,
            ticksPerRating ? refined.FadePerRating : 0);
    }

    // A site that has faded unevenly, or was derived again, can claim more than the belief holds. The belief then stays as it is.
    private static RaterBelief Divide(PoolRules rules, in RaterBelief belief, in RaterSite site)
    {
        var rest = (RaterSite.Of(belief) - site).ToBelief();
        return rules.Admits(rest) ? rest : belief;
    }

    private static ProductState Divide(PoolRules rules, in ProductState product, in Sites sites, Gaussian? plain)
    {
        var rest = (Site.Of(product.Quality) - (sites.Product * sites.ProductWeight)).ToBelief();
        if (!rest.IsProper)
        {
            return product with { Quality = plain ?? product.Quality };
        }

        // A per-rating clock ticked for this rating, so the tick leaves too: otherwise re-rating again and again would fade all others.
        // Nor may the ratings that a flood has faded count for far less than so many usually do, once the flood is gone.
        var widest = Math.Max(product.Quality.Variance, (MaxVarianceOverPlain * plain?.Variance) ?? rules.Drift.Quality.Ceiling);
        var isExact = Math.Abs(sites.ProductWeight - 1) < 1e-6;
        var ownFade = sites.OwnFade * Math.Min(1, sites.ProductWeight);
        var strength = Math.Max(Math.Exp(ownFade), rest.Variance / (isExact ? 2 * rules.Drift.Quality.Ceiling : widest));
        return product with { Quality = rest with { Variance = rest.Variance / strength }, Fade = product.Fade - Math.Log(strength) };
    }

    // Derived sites are close, but their errors add up while what they are taken from shrinks. With a share s of the refined ratings'
    // weight gone, the belief has moved s² of the way to the plain estimate: nothing to speak of for one rating, nearly all for a flood.
    // A bounded site says less about where the belief would be without it, so the robust method leans twice as fast.
    private static ProductState LeanOnPlain(PoolRules rules, in ProductState product, double weight, Gaussian plain)
    {
        var (refined, quality) = (product.Refined, product.Quality);
        var count = Math.Max(product.Count + 1, refined.Count);
        var totalWeight =
            refined.FadePerRating * count < 1e-3 ? count : (1 - Math.Exp(-refined.FadePerRating * (double)count)) / refined.FadePerRating;
        var before = refined.WithdrawnShare;
        var after = Math.Min(before + (Math.Min(1, weight) / totalWeight), RefinedProduct.MaxWithdrawnShare);
        var move = before < RefinedProduct.MaxWithdrawnShare ? 1 - ((1 - (after * after)) / (1 - (before * before))) : 1;
        move = rules.IsRobust ? move * (2 - move) : move;
        return product with
        {
            Quality = new(double.Lerp(quality.Mean, plain.Mean, move), double.Lerp(quality.Variance, plain.Variance, move)),
            Refined = refined with { WithdrawnShare = (float)after },
        };
    }

    private readonly record struct Sites(RaterSite Rater, Site Product, double ProductWeight, double OwnFade);
}
