namespace Ogive.Estimation.Populations;

public enum PopulationMethod
{
    /// <summary>Marginal maximum likelihood, by Newton's method.</summary>
    Mml,

    /// <summary>Mislevy's correction of EAP scores, repeated. On responses it tends to the marginal ML estimate.</summary>
    Mislevy,
}

public sealed record PopulationOptions
{
    public const int MaxSteps = 500;

    public PopulationMethod Method { get; init; }

    /// <summary>
    /// The common prior of the naive scores, which is also where the estimate starts. Unless set, the bank's latent
    /// distribution, or the standard normal for scores without a bank.
    /// </summary>
    public Gaussian? Prior { get; init; }

    /// <summary>What posteriors are integrated over, as <see cref="Scoring.ScoringOptions.Range"/>.</summary>
    public (double Lower, double Upper)? Range { get; init; }

    /// <inheritdoc cref="Scoring.ScoringOptions.Points"/>
    public int? Points { get; init; }

    /// <summary>The most steps to take, from 1 to <see cref="MaxSteps"/>. The estimate stops sooner once it has converged.</summary>
    public int Steps { get; init; } = MaxSteps;

    /// <summary>All cores unless set. The result does not depend on it.</summary>
    public int? MaxThreads { get; init; }
}
