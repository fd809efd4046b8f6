using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>Chooses each unpinned drift variance by marginal likelihood, along one forward pass.</summary>
internal sealed class DriftSearch
{
    private readonly RatingGraph graph;
    private readonly Screening screening;
    private readonly Saturation saturation;
    private readonly DriftProfile?[] profiles;

    public DriftSearch(RatingGraph graph, Screening screening, PoolRules rules)
    {
        var parts = rules.CopyParts();
        this.screening = screening;
        (this.graph, saturation) = (graph, new Saturation(parts));
        profiles = Array.ConvertAll(ModelParts.Quantities, quantity =>
        {
            var (count, ticks) = quantity == Quantity.Quality
                ? (graph.ProductCount, graph.MeanTicks.Product)
                : (graph.RaterCount, graph.MeanTicks.Rater);
            var isSought = parts[quantity].DriftIsFree && ticks > 0;
            var isTrimmed = quantity == Quantity.Quality;
            return isSought ? new DriftProfile(parts[quantity], count, ticks, isTrimmed) : null;
        });
    }

    [MethodImpl(HotPath.Stage)]
    public void Add(int index, in IndexedRating rating, in RaterBelief rater, Gaussian quality, in Lesson lesson)
    {
        var ticks = graph.TicksBefore(index);
        profiles[(int)Quantity.Leniency]?.Add(rating.Rater, ticks.Rater, lesson.Leniency, rater.Leniency);
        profiles[(int)Quantity.Discrimination]?.Add(rating.Rater, ticks.Rater, lesson.Discrimination, rater.Discrimination);
        profiles[(int)Quantity.LogNoise]?.Add(rating.Rater, ticks.Rater, lesson.LogNoise, rater.LogNoise);
        var (count, levelSum) = graph.ProductTotals[rating.Product];
        if (!saturation.IsOneSided(count, levelSum))
        {
            var step = (float)screening.StepVarianceBefore(index);
            profiles[(int)Quantity.Quality]?.Add(rating.Product, ticks.Product, lesson.Quality, quality, step);
        }
    }

    /// <summary>Sets the drifts, and how many standard errors each lies above zero.</summary>
    public void Conclude(ModelParts parts, Span<double> strengths)
    {
        foreach (var quantity in ModelParts.Quantities)
        {
            if (profiles[(int)quantity] is { } profile)
            {
                var (drift, strength) = profile.Best();
                parts.SetDrift(quantity, drift);
                strengths[(int)quantity] = strength;
            }
        }
    }
}
