namespace Ogive.Estimation.Items;

/// <summary>The distribution function that gives an item's curve its shape.</summary>
public enum Link
{
    /// <summary>1 / (1 + exp(−x)), with no scaling constant.</summary>
    Logistic,

    /// <summary>The standard normal distribution function. For binary and graded items.</summary>
    Probit,
}
