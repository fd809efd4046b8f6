namespace Ogive.Estimation.Adaptive;

/// <summary>How one simulated examinee, of known ability, fared.</summary>
public readonly record struct SimulatedOutcome(double Ability, TestResult Result, StopReason StopReason)
{
    internal bool IsCovered => Result.Interval.Lower <= Ability && Ability <= Result.Interval.Upper;
}
