namespace Ogive.Estimation.Adaptive;

/// <summary>An examinee's ability from the answers so far. Before the first, it is the prior.</summary>
public readonly record struct TestResult
{
    public required double Theta { get; init; }

    public required double StandardError { get; init; }

    /// <summary>50 + 10 θ, with θ in standard deviations of the bank's population.</summary>
    public required double TScore { get; init; }

    /// <summary>The answers that were scored.</summary>
    public required int Length { get; init; }

    /// <summary>Whether <see cref="Theta"/> is an end of the range, beyond which the estimate would lie.</summary>
    public required bool AtBound { get; init; }

    /// <summary>With a cut score and an answer: whether <see cref="Theta"/> reaches the cut.</summary>
    public required bool? Passed { get; init; }

    /// <summary>The central 95% interval.</summary>
    public (double Lower, double Upper) Interval => (Theta - (Gaussian.Z95 * StandardError), Theta + (Gaussian.Z95 * StandardError));
}
