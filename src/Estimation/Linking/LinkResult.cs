using Ogive.Estimation.Items;

namespace Ogive.Estimation.Linking;

/// <summary>The line that takes a new scale to an old one: old θ = slope × new θ + intercept.</summary>
public readonly record struct ScaleLink(double Slope, double Intercept)
{
    /// <summary>A new item on the old scale.</summary>
    public Item Apply(Item item) => item.Rescaled(Slope, Intercept);
}

/// <summary>How a common item's two calibrations differ, once the items that held still are on one scale.</summary>
/// <param name="Id">The item.</param>
/// <param name="OldDifficulty">Its mean difficulty in the old bank.</param>
/// <param name="NewDifficulty">The same in the new bank, on the old scale.</param>
/// <param name="Gap">The root mean square gap between its expected scores, as a share of its highest score.</param>
/// <param name="Noise">The gap that the standard errors alone would give. Null if neither bank has any.</param>
/// <param name="Moved">Whether the gap is both large and beyond chance.</param>
public sealed record CommonItemCheck(
    string Id, double OldDifficulty, double NewDifficulty, double Gap, double? Noise, bool Moved);

/// <summary>A link between two banks.</summary>
/// <param name="Link">The line by all the common items.</param>
/// <param name="Bank">The new bank on the old scale.</param>
/// <param name="Items">The check of each common item.</param>
/// <param name="WithoutMoved">The line by the items that held still, if any moved.</param>
/// <param name="Placeholders">Items of both banks that were not used, since one of them has no estimate.</param>
public sealed record LinkResult(
    ScaleLink Link,
    ItemBank Bank,
    IReadOnlyList<CommonItemCheck> Items,
    ScaleLink? WithoutMoved,
    IReadOnlyList<string> Placeholders);
