using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// Brings states up to date with a model as their next rating arrives. Without it, those who came before the model was learned would be
/// left with the first guess, and their ratings would go on asking tuning for moves that it has already made.
/// </summary>
internal sealed class Renewal(PoolRules rules)
{
    private readonly Assumptions leniencyNow = Assumptions.Of(rules[Quantity.Leniency]);
    private readonly Assumptions discriminationNow = Assumptions.Of(rules[Quantity.Discrimination]);
    private readonly Assumptions logNoiseNow = Assumptions.Of(rules[Quantity.LogNoise]);
    private readonly Assumptions qualityNow = Assumptions.Of(rules[Quantity.Quality]);

    /// <summary>Renews a state, and returns the factor by which its belief was multiplied. A new rater gets the prior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterSite Apply(ref RaterState rater) =>
        rater.LeniencyLineage.IsBehind(leniencyNow) || rater.DiscriminationLineage.IsBehind(discriminationNow)
            || rater.LogNoiseLineage.IsBehind(logNoiseNow)
            ? Renew(ref rater)
            : default;

    /// <summary>The same for a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site Apply(ref ProductState product) => product.Lineage.IsBehind(qualityNow) ? Renew(ref product) : default;

    [MethodImpl(HotPath.Stage)]
    private RaterSite Renew(ref RaterState rater)
    {
        if (rater.Count == 0)
        {
            rater = new()
            {
                Belief = rules.RaterPrior,
                LeniencyLineage = Lineage.StartingFrom(leniencyNow),
                DiscriminationLineage = Lineage.StartingFrom(discriminationNow),
                LogNoiseLineage = Lineage.StartingFrom(logNoiseNow),
            };
            return default;
        }

        var factor = new RaterSite(
            rater.LeniencyLineage.Renew(leniencyNow, rater.Leniency, out var leniency),
            rater.DiscriminationLineage.Renew(discriminationNow, rater.Discrimination, out var discrimination),
            Cross: 0,
            rater.LogNoiseLineage.Renew(logNoiseNow, rater.LogNoise, out var logNoise));
        var renewed = (RaterSite.Of(rater.Belief) + factor).ToBelief();
        var isSound = rules.Admits(renewed);
        rater = rater with
        {
            Belief = isSound ? renewed : rater.Belief,
            LeniencyLineage = leniency,
            DiscriminationLineage = discrimination,
            LogNoiseLineage = logNoise,
        };
        return isSound ? factor : default;
    }

    [MethodImpl(HotPath.Stage)]
    private Site Renew(ref ProductState product)
    {
        if (product.Count == 0)
        {
            product = new() { Quality = rules.QualityPrior, Lineage = Lineage.StartingFrom(qualityNow) };
            return default;
        }

        var factor = product.Lineage.Renew(qualityNow, product.Quality, out var lineage);
        var renewed = (Site.Of(product.Quality) + factor).ToBelief();
        var isSound = rules.Admits(renewed);
        product = product with { Quality = isSound ? renewed : product.Quality, Lineage = lineage };
        return isSound ? factor : default;
    }
}
