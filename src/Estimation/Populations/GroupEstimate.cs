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

/// <summary>Reasons to read a group's estimate with care.</summary>
public static class GroupFlag
{
    /// <summary>Nobody in the group answered, and the prior stands in.</summary>
    public const string NoAnswers = "no-answers";

    /// <summary>The scores vary no more than error alone would make them, and the variance is given at its floor.</summary>
    public const string NoVariance = "no-variance";

    /// <summary>The distribution reaches the end of the range, as when everyone got everything right.</summary>
    public const string AtBound = "at-bound";

    /// <summary>The answers cannot tell the mean from the variance, as with one binary item.</summary>
    public const string NotIdentified = "not-identified";

    /// <summary>The estimate was still moving at the last step allowed.</summary>
    public const string NotConverged = "not-converged";
}
