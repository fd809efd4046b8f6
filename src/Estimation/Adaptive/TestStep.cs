namespace Ogive.Estimation.Adaptive;

/// <summary>What an examinee did with one item.</summary>
/// <param name="Item">The item.</param>
/// <param name="Response">One of the item's codes, or null for a skip.</param>
public readonly record struct TestStep(TestItem Item, int? Response);
