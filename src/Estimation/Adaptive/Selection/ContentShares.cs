using Ogive.Estimation.Items;

namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>
/// Keeps every content group within one item of its share at every length, by Balinski and Young's quota method: of the groups
/// that one more item would not put a whole item ahead, the one whose next item falls due soonest.
/// </summary>
internal sealed class ContentShares
{
    private const int GroupsInMessage = 10;

    private readonly string[] groups;
    private readonly double[] shares;
    private readonly ItemPool[] pools;

    public ContentShares(IReadOnlyDictionary<string, double> weights, ItemPool pool)
    {
        var total = weights.Values.Order().Sum();
        groups = [.. weights.Keys.Order(StringComparer.Ordinal)];
        shares = [.. groups.Select(group => weights[group] / total)];
        pools = [.. groups.Select(pool.OfGroup)];
    }

    public int Count => groups.Length;

    public static void RequireItems(IReadOnlyDictionary<string, double> weights, TestItem[] items, ItemBank bank)
    {
        Checks.RequireWithin("number of content groups", weights.Count, 0, StopRules.LengthLimit);
        if (weights.Keys.Except(items.Select(item => item.Parameters!.Group)).FirstOrDefault() is { } empty)
        {
            var groups = bank.Items.Select(item => item.Group).OfType<string>().Distinct().ToList();
            var known = string.Join(", ", groups.Take(GroupsInMessage));
            var remedy = known.Length > 0
                ? $"Use the bank's groups, such as {known}."
                : "Give the bank's items a group first.";
            throw new InvalidInputException(
                $"Content group '{empty}' has no item to give. {remedy}{Suggestion.Hint(empty, groups)}");
        }
    }

    public void Tally(TestItem item, int[] lengths)
    {
        if (Array.IndexOf(groups, item.Parameters!.Group) is >= 0 and var group)
        {
            lengths[group]++;
        }
    }

    /// <summary>The selector's choice from the group that is due, or from the next in line where that one is spent.</summary>
    public TestItem[] Rank(Selector selector, int[] lengths, int count)
    {
        var length = lengths.Sum() + 1;
        Span<(bool Ahead, double Due, int Group)> line = stackalloc (bool, double, int)[Count];
        for (var group = 0; group < Count; group++)
        {
            line[group] = (lengths[group] >= (shares[group] * length) - 1e-9, (lengths[group] + 1) / shares[group], group);
        }

        line.Sort();
        foreach (var (_, _, group) in line)
        {
            if (selector.Rank(pools[group], count) is { Length: > 0 } ranked)
            {
                return ranked;
            }
        }

        return [];
    }
}
