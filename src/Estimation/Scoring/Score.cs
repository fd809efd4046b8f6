namespace Ogive.Estimation.Scoring;

public enum ScoreStatus
{
    Estimated,

    /// <summary>The estimate is infinite or beyond the range, and the end of the range stands in for it.</summary>
    AtBound,

    /// <summary>There was nothing to score, and the prior stands in.</summary>
    NoAnswers,
}

/// <summary>An estimate of ability. Both numbers are always finite.</summary>
public readonly record struct Score(double Theta, double StandardError, ScoreStatus Status = ScoreStatus.Estimated)
{
    /// <summary>Where answers carry next to no information, the error is given as this.</summary>
    public const double MaxStandardError = 1e6;

    internal static double ErrorFrom(double precision) => 1 / Math.Sqrt(Math.Max(precision, 1 / (MaxStandardError * MaxStandardError)));
}
