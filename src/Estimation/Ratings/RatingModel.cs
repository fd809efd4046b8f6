using System.Text.Json.Serialization;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings;

/// <summary>One immutable version of what a pool assumes about its scale, raters and products, with the evidence for it.</summary>
public sealed record RatingModel
{
    /// <summary>A new pool starts at 1, and every change adds one.</summary>
    public required int Version { get; init; }

    public RatingMethod Method { get; init; }

    /// <summary>The boundaries between the levels: rising, and one fewer than the levels.</summary>
    public required IReadOnlyList<double> Cutpoints { get; init => field = new NumberList(value); }

    /// <summary>The belief about a rater before their first rating, like the other priors.</summary>
    public required Gaussian LeniencyPrior { get; init; }

    public required Gaussian DiscriminationPrior { get; init; }

    public required Gaussian QualityPrior { get; init; }

    /// <summary>The prior of the logarithm of a rater's noise scale: all but certainly zero without rater noise.</summary>
    public required Gaussian LogNoisePrior { get; init; }

    /// <summary>A variance per rating or per day, like the other two drifts.</summary>
    public double LeniencyDrift { get; init; }

    /// <summary>In Muraki's form, the drift of the logarithm of discrimination.</summary>
    public double DiscriminationDrift { get; init; }

    public double QualityDrift { get; init; }

    /// <summary>
    /// After tuning, the ratings since the tuning before, as they were predicted. After refinement, every rating as the others predict it.
    /// </summary>
    public PredictionTally Evidence { get; init; } = PredictionTally.Empty;

    /// <summary>Why drift was or was not adopted, in words.</summary>
    public string DriftFinding { get; init; } = "";

    /// <summary>Whether every number is finite, the variances are positive and the cutpoints rise.</summary>
    [JsonIgnore]
    public bool IsProper =>
        Cutpoints.All(double.IsFinite) && Cutpoints.Zip(Cutpoints.Skip(1)).All(pair => pair.First < pair.Second)
        && LeniencyPrior.IsProper && DiscriminationPrior.IsProper && QualityPrior.IsProper && LogNoisePrior.IsProper
        && double.IsFinite(LeniencyDrift + DiscriminationDrift + QualityDrift)
        && LeniencyDrift >= 0 && DiscriminationDrift >= 0 && QualityDrift >= 0;
}
