using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>Turns the posteriors at the end of a forward pass into states that ratings can be applied to.</summary>
internal static class RefinedStates
{
    public static RaterState[] OfRaters(RatingGraph graph, Propagation propagation, PoolRules rules, Rescaling rescaling, double[]? leniencySums)
    {
        var states = new RaterState[graph.RaterCount];
        foreach (ref readonly var rating in graph.Ratings)
        {
            ref var state = ref states[rating.Rater];
            state = state with { Count = state.Count + 1, Latest = state.Latest.Including(rating.Time) };
        }

        for (var rater = 0; rater < states.Length; rater++)
        {
            var posterior = propagation.Raters[rater].Earlier.ToBelief();
            var belief = rescaling.Apply(rules.Admits(posterior) ? posterior : rules.RaterPrior);

            // Algorithm 1 goes on from independent beliefs.
            belief = rules.Settings.UsesAlgorithmOne ? belief with { Covariance = 0 } : belief;
            var count = states[rater].Count;
            var usual = leniencySums is null || !rules.Admits(posterior) ? default : new UsualLeniency(
                (float)(((leniencySums[rater] / count) - posterior.Leniency.Mean) / rescaling.Unit),
                (float)Detachment(count * graph.MeanTicks.Rater * rules.Drift.Leniency.Variance / posterior.Leniency.Variance));
            states[rater] = count == 0 ? default : states[rater] with { Belief = belief, Usual = usual };
        }

        return states;
    }

    public static ProductState[] OfProducts(RatingGraph graph, Propagation propagation, PoolRules rules, Rescaling rescaling)
    {
        var states = new ProductState[graph.ProductCount];
        var ticks = new double[graph.ProductCount];
        for (var index = 0; index < graph.Ratings.Length; index++)
        {
            var rating = graph.Ratings[index];
            ref var state = ref states[rating.Product];
            state = state with { Count = state.Count + 1, LevelSum = state.LevelSum + rating.Level, Latest = state.Latest.Including(rating.Time) };
            ticks[rating.Product] += graph.TicksBefore(index).Product;
        }

        for (var product = 0; product < states.Length; product++)
        {
            var (count, posterior) = (states[product].Count, propagation.Products[product].Earlier.ToBelief());
            var belief = rules.Admits(posterior) ? posterior : rules.QualityPrior;
            var fade = Math.Log(rules.Drift.Widen(belief, ticks[product] / Math.Max(1, count)).Variance / belief.Variance);
            var quality = rescaling.Apply(belief);
            states[product] = count == 0
                ? default
                : states[product] with { Quality = quality, Refined = new((float)quality.Mean, (float)quality.Variance, count, (float)fade) };
        }

        return states;
    }

    // A steady filter's hold on the past falls exponentially. This is one minus its mean over a history of so many time constants.
    private static double Detachment(double timeConstants) => timeConstants < 1e-6 ? 0 : 1 - ((1 - Math.Exp(-timeConstants)) / timeConstants);
}
