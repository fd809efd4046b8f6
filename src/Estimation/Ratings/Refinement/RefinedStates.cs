using Ogive.Estimation.Ratings.Monitoring;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>Turns the posteriors at the end of a forward pass into states that ratings can be applied to.</summary>
internal static class RefinedStates
{
    /// <summary>The sums are those of <see cref="SweepEvidence.LeniencySums"/>, or null where leniency does not drift.</summary>
    public static RaterState[] OfRaters(RatingGraph graph, Propagation propagation, PoolRules rules, ScaleChange scaleChange, double[]? sums)
    {
        var histories = new (int Count, LatestTime Latest)[graph.RaterCount];
        foreach (ref readonly var rating in graph.Ratings)
        {
            ref var history = ref histories[rating.Rater];
            history = (history.Count + 1, history.Latest.Including(rating.Time));
        }

        return [.. histories.Select((history, rater) => history.Count == 0 ? default : StateOf(rater, history.Count, history.Latest))];

        RaterState StateOf(int rater, int count, LatestTime latest)
        {
            var posterior = propagation.Raters[rater].Earlier.ToBelief();
            posterior = rules.Admits(posterior) ? posterior : rules.RaterPrior;
            var timeConstants = count * graph.MeanTicks.Rater * rules.Drift.Leniency.Variance / posterior.Leniency.Variance;
            var offset = sums is null ? 0 : (sums[rater] / count) - posterior.Leniency.Mean;

            // Algorithm 1 goes on from independent beliefs.
            var belief = scaleChange.Apply(rules.Settings.UsesAlgorithmOne ? posterior with { Covariance = 0 } : posterior);
            var usual = new UsualLeniency((float)(offset / scaleChange.Unit), (float)Detachment(timeConstants));
            return new() { Count = count, Belief = belief, Usual = usual, Latest = latest };
        }
    }

    /// <summary>The monitors are those of a screening on the final scale, if the ratings have times.</summary>
    public static ProductState[] OfProducts(
        RatingGraph graph,
        Propagation propagation,
        PoolRules rules,
        ScaleChange scaleChange,
        ProductMonitor[]? monitors)
    {
        var histories = new (double Ticks, LatestTime Latest)[graph.ProductCount];
        for (var index = 0; index < graph.Ratings.Length; index++)
        {
            var rating = graph.Ratings[index];
            ref var history = ref histories[rating.Product];
            history = (history.Ticks + graph.TicksBefore(index).Product, history.Latest.Including(rating.Time));
        }

        return [.. graph.ProductTotals.Select((total, product) => total.Count == 0 ? default : StateOf(product))];

        ProductState StateOf(int product)
        {
            var (count, levelSum) = graph.ProductTotals[product];
            var posterior = propagation.Products[product].Earlier.ToBelief();
            posterior = rules.Admits(posterior) ? posterior : rules.QualityPrior;
            var fade = Math.Log(rules.Drift.Widen(posterior, histories[product].Ticks / count).Variance / posterior.Variance);
            var quality = scaleChange.Apply(posterior);
            var refined = new RefinedProduct((float)quality.Mean, (float)quality.Variance, count, (float)fade);
            var monitor = monitors?[product] ?? default;
            monitor.Changes.Latest = propagation.Screening.Monitors?[product].Changes.Latest ?? default;
            return new()
            {
                Count = count,
                LevelSum = levelSum,
                Quality = quality,
                Latest = histories[product].Latest,
                Refined = refined,
                Monitor = monitor,
            };
        }
    }

    // A steady filter's hold on the past falls exponentially. This is one minus its mean over a history of so many time constants.
    private static double Detachment(double timeConstants) => timeConstants < 1e-6 ? 0 : 1 - ((1 - Math.Exp(-timeConstants)) / timeConstants);
}
