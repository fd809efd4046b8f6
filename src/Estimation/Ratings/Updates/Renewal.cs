using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// Brings states up to date with a model as their next rating arrives. Without it, those who came before the model was learned would be
/// left with the first guess, and their ratings would go on asking tuning for moves that it has already made.
/// </summary>
internal sealed class Renewal(PoolRules rules)
{
    private readonly Assumptions _leniency = Assumptions.Of(rules[Quantity.Leniency]);
    private readonly Assumptions _discrimination = Assumptions.Of(rules[Quantity.Discrimination]);
    private readonly Assumptions _logNoise = Assumptions.Of(rules[Quantity.LogNoise]);
    private readonly Assumptions _quality = Assumptions.Of(rules[Quantity.Quality]);

    /// <summary>Renews a state, and returns the factor by which its belief was multiplied. A new rater gets the prior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterSite Apply(ref RaterState rater) =>
        rater.LeniencyLineage.IsBehind(_leniency) || rater.DiscriminationLineage.IsBehind(_discrimination)
            || rater.LogNoiseLineage.IsBehind(_logNoise)
            ? Renew(ref rater)
            : default;

    /// <summary>The same for a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site Apply(ref ProductState product) => product.Lineage.IsBehind(_quality) ? Renew(ref product) : default;

    [MethodImpl(HotPath.Stage)]
    private RaterSite Renew(ref RaterState rater)
    {
        if (rater.Count == 0)
        {
            rater = new()
            {
                Belief = rules.RaterPrior,
                LeniencyLineage = Lineage.StartingFrom(_leniency),
                DiscriminationLineage = Lineage.StartingFrom(_discrimination),
                LogNoiseLineage = Lineage.StartingFrom(_logNoise),
            };
            return default;
        }

        var factor = new RaterSite(
            rater.LeniencyLineage.Renew(_leniency, rater.Leniency, out var leniency),
            rater.DiscriminationLineage.Renew(_discrimination, rater.Discrimination, out var discrimination),
            Cross: 0,
            rater.LogNoiseLineage.Renew(_logNoise, rater.LogNoise, out var logNoise));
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
            product = new() { Quality = rules.QualityPrior, Lineage = Lineage.StartingFrom(_quality) };
            return default;
        }

        var factor = product.Lineage.Renew(_quality, product.Quality, out var lineage);
        var renewed = (Site.Of(product.Quality) + factor).ToBelief();
        var isSound = rules.Admits(renewed);
        product = product with { Quality = isSound ? renewed : product.Quality, Lineage = lineage };
        return isSound ? factor : default;
    }
}
