using System.Collections.Immutable;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Adaptive;

/// <summary>An item as one <see cref="AdaptiveTest"/> gives it.</summary>
public sealed class TestItem
{
    internal TestItem(int index, Item item) =>
        (Index, Id, Codes, Parameters, Difficulty) = (index, item.Id, item.Codes, item, item.Location);

    internal TestItem(int index, PretestItem item, Item? known) =>
        (Index, Id, Codes, IsPretest) = (index, item.Id, item.Codes?.ToImmutableArray() ?? known?.Codes ?? [0, 1], true);

    public string Id { get; }

    /// <summary>The response that stands for each category, lowest category first.</summary>
    public ImmutableArray<int> Codes { get; }

    public bool IsPretest { get; }

    /// <summary>The item's index in the bank. Pretest items that the bank lacks follow its last.</summary>
    internal int Index { get; }

    /// <summary>Null for a pretest item.</summary>
    internal Item? Parameters { get; }

    internal double Difficulty { get; }

    public override string ToString() => Id;

    internal int CategoryOf(int response) => Codes.AsSpan().IndexOf(response) is >= 0 and var category
        ? category
        : throw new InvalidInputException($"Item '{Id}' has no response {response}. Give one of {string.Join(", ", Codes.Order())}.");
}
