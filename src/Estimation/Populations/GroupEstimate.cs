using System.Collections.Immutable;

namespace Ogive.Estimation.Populations;

/// <summary>The distribution of ability in one group. Errors treat the items as known, and the persons as a simple random sample.</summary>
/// <param name="Group">The group's label.</param>
/// <param name="Persons">The number of persons, weighted, those without answers included.</param>
/// <param name="Ability">The corrected mean and variance.</param>
/// <param name="MeanError">The standard error of the mean.</param>
/// <param name="VarianceError">The standard error of the variance.</param>
/// <param name="Naive">The mean and variance of the group's EAP scores under the common prior, which shrink towards it.</param>
/// <param name="Steps">The estimate after each step.</param>
/// <param name="Flags">Names from <see cref="GroupFlag"/>.</param>
public sealed record GroupEstimate(
    string Group,
    double Persons,
    Gaussian Ability,
    double MeanError,
    double VarianceError,
    Gaussian Naive,
    ImmutableArray<Gaussian> Steps,
    ImmutableArray<string> Flags)
{
    /// <summary>How far this group's mean is above another's, with the sampling variance of that gap.</summary>
    public Gaussian GapFrom(GroupEstimate other) =>
        new(Ability.Mean - other.Ability.Mean, (MeanError * MeanError) + (other.MeanError * other.MeanError));
}
