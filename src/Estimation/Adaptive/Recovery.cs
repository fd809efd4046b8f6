namespace Ogive.Estimation.Adaptive;

/// <summary>How well a test recovered the abilities of some simulated examinees.</summary>
/// <param name="Examinees">Their number.</param>
/// <param name="Bias">The mean of the estimate less the true ability.</param>
/// <param name="Rmse">The root of the mean square of that error.</param>
/// <param name="MeanStandardError">The mean of the errors that the test reported.</param>
/// <param name="Coverage">The share whose 95% interval held their ability.</param>
/// <param name="MeanLength">The mean number of scored answers.</param>
public sealed record Recovery(int Examinees, double Bias, double Rmse, double MeanStandardError, double Coverage, double MeanLength)
{
    /// <summary>Sums up one or more outcomes.</summary>
    public static Recovery Of(IReadOnlyCollection<SimulatedOutcome> outcomes) => new(
        outcomes.Count,
        outcomes.Average(outcome => outcome.Result.Theta - outcome.Ability),
        Math.Sqrt(outcomes.Average(outcome => Math.Pow(outcome.Result.Theta - outcome.Ability, 2))),
        outcomes.Average(outcome => outcome.Result.StandardError),
        outcomes.Average(outcome => outcome.IsCovered ? 1.0 : 0),
        outcomes.Average(outcome => outcome.Result.Length));
}
