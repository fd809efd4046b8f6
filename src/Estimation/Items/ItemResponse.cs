namespace Ogive.Estimation.Items;

/// <summary>One answer: an item's index in its bank, and a category counted from 0.</summary>
public readonly record struct ItemResponse(int Item, int Category);
