using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>What a forward pass gathers about the model, from each rating as all the others predict it.</summary>
/// <param name="rules">The model of the pass.</param>
/// <param name="members">Each rater's <see cref="Membership"/>.</param>
internal sealed class SweepEvidence(PoolRules rules, float[] members)
{
    private readonly Forecaster forecaster = new(rules);
    private MeanLoss loss;

    public LatentHistogram Histogram { get; } = new(rules.Levels);

    /// <summary>The mean of −ln p over the ratings, by their weights and their raters' memberships.</summary>
    public double LogLoss => loss.Value;

    public PredictionSums? Predictions { get; init; }

    /// <summary>For each rater, the sum over their ratings of their leniency at the time.</summary>
    public double[]? LeniencySums { get; init; }

    public DriftSearch? DriftSearch { get; init; }

    [MethodImpl(HotPath.Stage)]
    public void Add(
        int index, in IndexedRating rating, in RaterBelief rater, Gaussian quality, in Lesson lesson, double weight)
    {
        var latent = forecaster.Latent(rater, quality, index);
        loss.Add(lesson.LogProbability, weight * members[rating.Rater]);
        if (weight == 1)
        {
            Histogram.Add(latent, rating.Level, forecaster);
        }

        Predictions?.Add(latent, rating.Level, lesson.LogProbability, forecaster);
        LeniencySums?[rating.Rater] += rater.After(lesson.Weighted(weight)).Leniency.Mean;
        DriftSearch?.Add(index, rating, rater, quality, lesson.Weighted(weight * members[rating.Rater]));
    }
}
