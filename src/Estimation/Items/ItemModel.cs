namespace Ogive.Estimation.Items;

/// <summary>How an item turns ability into the probability of each category. Below, η is slopes · θ and F is the link.</summary>
public enum ItemModel
{
    /// <summary>P(1) = F(η + d), with a slope that calibration holds fixed.</summary>
    Rasch,

    /// <summary>P(1) = F(η + d).</summary>
    TwoParameter,

    /// <summary>P(1) = g + (u − g) F(η + d), with guessing g and upper asymptote u.</summary>
    ThreeParameter,

    /// <summary>P(X ≥ k) = F(η + d_k), with falling intercepts.</summary>
    Graded,

    /// <summary>P(X = k) ∝ exp(k η + d_k), where d_0 is 0 and is not listed.</summary>
    GeneralizedPartialCredit,

    /// <summary>The generalised partial credit model with a slope that calibration holds fixed.</summary>
    PartialCredit,

    /// <summary>The partial credit model with steps that the items share, up to a shift.</summary>
    RatingScale,
}
