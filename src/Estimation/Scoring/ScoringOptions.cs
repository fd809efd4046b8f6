namespace Ogive.Estimation.Scoring;

/// <summary>
/// The two standard ways to define errors and weighted likelihood. They agree for Rasch and 2PL items, but for WLE's error.
/// </summary>
public enum ScoringConvention
{
    /// <summary>As mirt: errors from the curvature of the function maximised, and WLE maximises L √I.</summary>
    Observed,

    /// <summary>As catR: errors from the Fisher information, and WLE is the root of Warm's equation, score + J/2I = 0.</summary>
    Expected,
}

public sealed record ScoringOptions
{
    /// <summary>The prior of EAP and MAP. The bank's latent distribution unless set.</summary>
    public Gaussian? Prior { get; init; }

    /// <summary>
    /// Where estimates lie, and what EAP integrates over. Unless set, ten prior standard deviations either side of the prior
    /// mean, and no less than ten units.
    /// </summary>
    public (double Lower, double Upper)? Range { get; init; }

    /// <summary>
    /// To repeat a published calculation: this many equally spaced points over the range, each weighted by the prior's density.
    /// Unless set, the trapezoid rule on a grid fine enough to be exact to five decimals.
    /// </summary>
    public int? Points { get; init; }

    public ScoringConvention Convention { get; init; }
}
