using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// A model's priors in the form that a <see cref="Lineage"/> remembers. A belief takes them on with its next rating, so those who came
/// before the priors were learned are not left with the first guess.
/// </summary>
internal sealed class PriorSites(ModelParts parts)
{
    public PackedSite Leniency { get; } = Pack(parts[Quantity.Leniency]);

    public PackedSite Discrimination { get; } = Pack(parts[Quantity.Discrimination]);

    public PackedSite LogNoise { get; } = Pack(parts[Quantity.LogNoise]);

    public PackedSite Quality { get; } = Pack(parts[Quantity.Quality]);

    /// <summary>The rater's belief under these priors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterBelief Renewed(in RaterState rater, PoolRules rules) =>
        rater.LeniencyLineage.IsBehind(Leniency) || rater.DiscriminationLineage.IsBehind(Discrimination)
            || rater.LogNoiseLineage.IsBehind(LogNoise)
            ? Swapped(rater, rules)
            : rules.BeliefOf(rater);

    /// <summary>The product's belief under these priors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian Renewed(in ProductState product, PoolRules rules)
    {
        if (!product.Lineage.IsBehind(Quality))
        {
            return rules.BeliefOf(product);
        }

        var swapped = (Site.Of(product.Quality) + product.Lineage.SwapFor(Quality)).ToBelief();
        return rules.Admits(swapped) ? swapped : product.Quality;
    }

    private static PackedSite Pack(QuantityModel part) => PackedSite.Of(Site.Of(part.Prior));

    [MethodImpl(HotPath.Stage)]
    private RaterBelief Swapped(in RaterState rater, PoolRules rules)
    {
        var swap = new RaterSite(
            rater.LeniencyLineage.SwapFor(Leniency),
            rater.DiscriminationLineage.SwapFor(Discrimination),
            Cross: 0,
            rater.LogNoiseLineage.SwapFor(LogNoise));
        var swapped = (RaterSite.Of(rater.Belief) + swap).ToBelief();
        return rules.Admits(swapped) ? swapped : rater.Belief;
    }
}
