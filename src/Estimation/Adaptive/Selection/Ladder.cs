namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>Items in order of difficulty. Those of equal difficulty form one rung, in the bank's order.</summary>
internal sealed class Ladder
{
    private readonly double[] difficulties;

    public Ladder(IEnumerable<TestItem> items)
    {
        Rungs = [.. items.GroupBy(item => item.Difficulty).OrderBy(rung => rung.Key).Select(rung => rung.OrderBy(item => item.Index).ToArray())];
        difficulties = [.. Rungs.Select(rung => rung[0].Difficulty)];
        Median = Rungs.Length == 0 ? 0 : Items.ElementAt(Items.Count() / 2).Difficulty;
    }

    public TestItem[][] Rungs { get; }

    public IEnumerable<TestItem> Items => Rungs.SelectMany(rung => rung);

    /// <summary>The difficulty of the middle item.</summary>
    public double Median { get; }

    /// <summary>Writes the unused items nearest a difficulty, nearest first, and returns how many there were room or items for.</summary>
    public int Nearest(double target, ReadOnlySpan<bool> used, Span<TestItem> nearest)
    {
        var found = Array.BinarySearch(difficulties, target);
        var above = found < 0 ? ~found : found;
        var (below, count) = (above - 1, 0);
        while (count < nearest.Length && (below >= 0 || above < Rungs.Length))
        {
            var goUp = below < 0 || (above < Rungs.Length && difficulties[above] - target <= target - difficulties[below]);
            var rung = Rungs[goUp ? above++ : below--];
            for (var place = 0; place < rung.Length && count < nearest.Length; place++)
            {
                if (!used[rung[place].Index])
                {
                    nearest[count++] = rung[place];
                }
            }
        }

        return count;
    }

    /// <summary>The difficulty of the nearest unused item strictly above (+1) or below (−1) the given one, or null off the end.</summary>
    public double? Beyond(double difficulty, int direction, ReadOnlySpan<bool> used)
    {
        var found = Array.BinarySearch(difficulties, difficulty);
        var rung = found >= 0 ? found + direction : direction > 0 ? ~found : ~found - 1;
        for (; rung >= 0 && rung < Rungs.Length; rung += direction)
        {
            foreach (var item in Rungs[rung])
            {
                if (!used[item.Index])
                {
                    return item.Difficulty;
                }
            }
        }

        return null;
    }
}
