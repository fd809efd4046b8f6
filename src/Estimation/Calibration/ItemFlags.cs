namespace Ogive.Estimation.Calibration;

/// <summary>The names that calibration puts in <see cref="Items.Item.Flags"/>.</summary>
public static class ItemFlags
{
    /// <summary>The parameters were given, and held fixed.</summary>
    public const string Anchor = "anchor";

    /// <summary>Nobody answered. The parameters are placeholders.</summary>
    public const string NoResponses = "no-responses";

    /// <summary>Everyone gave the same answer. The item is left out of the fit, and its parameters are placeholders.</summary>
    public const string NoVariation = "no-variation";

    /// <summary>There are fewer than ten answers to each estimated parameter.</summary>
    public const string FewResponses = "few-responses";

    /// <summary>The codes are not 0, 1, 2...: see <see cref="Items.Item.Codes"/>.</summary>
    public const string Recoded = "recoded";

    /// <summary>Nobody chose one of the scale's categories.</summary>
    public const string UnusedCategory = "unused-category";

    /// <summary>Higher answers go with lower ability.</summary>
    public const string Reversed = "reversed";

    /// <summary>A slope is above 10 in size, or an estimate stopped at its bound: the best value may be infinite.</summary>
    public const string ExtremeEstimate = "extreme-estimate";

    /// <summary>The data do not determine the item's parameters.</summary>
    public const string NotIdentified = "not-identified";

    /// <summary>Infit or outfit is outside 0.5 to 1.5.</summary>
    public const string Misfit = "misfit";
}
