namespace Ogive.Estimation.Populations;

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
