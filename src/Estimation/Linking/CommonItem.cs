using Ogive.Estimation.Items;

namespace Ogive.Estimation.Linking;

/// <summary>An item's two calibrations.</summary>
internal sealed record CommonItem(Item Old, Item New)
{
    /// <summary>Whether both have the same slope by their model, so that the two scales have one unit.</summary>
    public bool SharesUnit => Old.Model.HasFixedSlope() && New.Model.HasFixedSlope() && Old.Slope == New.Slope;
}
