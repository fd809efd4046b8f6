using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>What is to be done with one item of the data.</summary>
/// <param name="Index">The item's place in the data.</param>
/// <param name="Id">The item's id.</param>
/// <param name="Model">Its model.</param>
/// <param name="Dimensions">The dimensions that it loads on, in rising order.</param>
/// <param name="Codes">The raw code of each category.</param>
/// <param name="Counts">How often each category was chosen, weighted.</param>
/// <param name="Anchor">Its fixed parameters, if it has them.</param>
internal sealed record ItemPlan(int Index, string Id, ItemModel Model, int[] Dimensions, int[] Codes, double[] Counts, Item? Anchor)
{
    /// <summary>Whether the scale has a category between or beside the item's codes that nobody chose.</summary>
    public bool LacksCategory { get; init; }

    public double Responses { get; } = Counts.Sum();

    public int Categories => Codes.Length;

    public int CategoriesUsed { get; } = Counts.Count(count => count > 0);

    /// <summary>
    /// An item that everyone answered alike has its best intercept at infinity, where it says nothing about anyone. The exception is a
    /// rating scale item answered in a middle category.
    /// </summary>
    public bool IsInFit => Responses > 0
        && (Anchor is not null || CategoriesUsed > 1 || (Model == ItemModel.RatingScale && Counts[0] == 0 && Counts[^1] == 0));

    public int FreeSlopes => Anchor is not null || Model.HasFixedSlope() ? 0 : Dimensions.Length;

    /// <summary>The number of intercepts and asymptotes to estimate.</summary>
    public int ShapeSize => Anchor is not null ? 0 : Model == ItemModel.ThreeParameter ? 2 : Categories - 1;
}
