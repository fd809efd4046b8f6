using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings;

/// <summary>Predictions against what happened, each prediction made without its own rating.</summary>
public sealed record PredictionTally
{
    public static PredictionTally Empty { get; } = new() { Observed = [], Predicted = [] };

    public long RatingCount { get; init; }

    /// <summary>The mean of −ln p(observed rating); zero without ratings.</summary>
    public double LogLoss { get; init; }

    /// <summary>The share of the ratings at each level, lowest first; empty without ratings.</summary>
    public required IReadOnlyList<double> Observed { get; init => field = new NumberList(value); }

    /// <summary>The share that was predicted for each level.</summary>
    public required IReadOnlyList<double> Predicted { get; init => field = new NumberList(value); }
}
