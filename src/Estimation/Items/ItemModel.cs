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

/// <summary>The names that files, commands and the API give the models, and their families.</summary>
public static class ItemModels
{
    /// <summary>The short names, in the order of <see cref="ItemModel"/>.</summary>
    public static IReadOnlyList<string> Names { get; } = ["rasch", "2pl", "3pl", "graded", "gpcm", "pcm", "rsm"];

    public static string Name(this ItemModel model) => Names[(int)model];

    public static bool IsBinary(this ItemModel model) => model is ItemModel.Rasch or ItemModel.TwoParameter or ItemModel.ThreeParameter;

    public static bool IsPartialCredit(this ItemModel model) =>
        model is ItemModel.GeneralizedPartialCredit or ItemModel.PartialCredit or ItemModel.RatingScale;

    public static bool HasFixedSlope(this ItemModel model) => model is ItemModel.Rasch or ItemModel.PartialCredit or ItemModel.RatingScale;

    /// <summary>The model of a short name, in any case.</summary>
    public static ItemModel Parse(string name) =>
        Enum.GetValues<ItemModel>().Cast<ItemModel?>().FirstOrDefault(
            model => model!.Value.Name().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException($"'{name}' is not a model. Use one of {string.Join(", ", Names)}.");
}
