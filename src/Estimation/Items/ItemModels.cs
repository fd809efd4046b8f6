namespace Ogive.Estimation.Items;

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
        Array.FindIndex([.. Names], known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var model
            ? (ItemModel)model
            : throw new InvalidInputException($"'{name}' is not a model. Use one of {string.Join(", ", Names)}.");

    /// <summary>How far intercept k, counted from 0, must move to do what a unit more of η does.</summary>
    internal static int Reach(this ItemModel model, int k) => model.IsPartialCredit() ? k + 1 : 1;
}
