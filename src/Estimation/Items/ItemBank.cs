using System.Collections.Immutable;

namespace Ogive.Estimation.Items;

/// <summary>An immutable set of items on one scale. An item's index is its place in <see cref="Items"/>.</summary>
public sealed class ItemBank
{
    public const int MaxItems = 100_000;

    private readonly Dictionary<string, int> indexes = new(StringComparer.Ordinal);

    /// <summary>Without <paramref name="latent"/>, the traits are standard normal and uncorrelated.</summary>
    /// <exception cref="InvalidInputException">An id repeats, or the items differ in their number of dimensions.</exception>
    public ItemBank(IEnumerable<Item> items, LatentDistribution? latent = null)
    {
        Items = [.. items];
        if (Count > MaxItems)
        {
            throw new InvalidInputException($"A bank holds at most {MaxItems:N0} items, not {Count:N0}. Split it.");
        }

        Latent = latent ?? LatentDistribution.Standard(Items.IsEmpty ? 1 : Math.Min(Items[0].Dimensions, LatentDistribution.MaxDimensions));
        foreach (var item in Items)
        {
            if (!indexes.TryAdd(item.Id, indexes.Count))
            {
                throw new InvalidInputException($"Item '{item.Id}' is in the bank twice. Remove or rename one.");
            }

            if (item.Dimensions != Dimensions)
            {
                throw new InvalidInputException(
                    $"Item '{item.Id}' has {item.Dimensions} slopes in a bank of {Dimensions} dimensions. "
                    + "Give one slope to each, 0 where it does not load.");
            }
        }
    }

    public ImmutableArray<Item> Items { get; }

    public LatentDistribution Latent { get; }

    public int Count => Items.Length;

    public int Dimensions => Latent.Dimensions;

    public Item this[int index] => Items[index];

    /// <summary>The index of an item, or −1 where the bank has none of that id.</summary>
    public int IndexOf(string id) => indexes.GetValueOrDefault(id, -1);

    public Item? Find(string id) => indexes.TryGetValue(id, out var index) ? Items[index] : null;

    /// <summary>The test information of all the items of a one-dimensional bank.</summary>
    public double Information(double theta)
    {
        double information = 0;
        foreach (var item in Items)
        {
            information += item.Information(theta);
        }

        return information;
    }

    /// <summary>The test information of the answered items of a one-dimensional bank.</summary>
    public double Information(double theta, ReadOnlySpan<ItemResponse> answers)
    {
        double information = 0;
        foreach (var answer in answers)
        {
            information += Items[answer.Item].Information(theta);
        }

        return information;
    }

    /// <summary>Refuses a bank of several dimensions on behalf of <paramref name="purpose"/>, such as "Adaptive testing".</summary>
    public void RequireOneDimension(string purpose)
    {
        if (Dimensions > 1)
        {
            throw new InvalidInputException(
                $"{purpose} needs a bank of one dimension, and this one has {Dimensions}. Calibrate each scale as a bank of its own.");
        }
    }
}
