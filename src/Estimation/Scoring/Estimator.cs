namespace Ogive.Estimation.Scoring;

/// <summary>How answers become an ability.</summary>
public enum Estimator
{
    /// <summary>The posterior mean, with the posterior standard deviation as its error.</summary>
    Eap,

    /// <summary>The posterior mode.</summary>
    Map,

    /// <summary>Maximum likelihood, which is infinite for all-right and all-wrong answers.</summary>
    Ml,

    /// <summary>Warm's weighted likelihood: finite, and nearly unbiased.</summary>
    Wle,
}
