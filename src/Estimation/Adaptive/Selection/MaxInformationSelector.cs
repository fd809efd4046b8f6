using System.Buffers;

namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>The items of greatest Fisher information at the estimate. Equals keep the bank's order.</summary>
internal sealed class MaxInformationSelector(TestSession session) : Selector(session)
{
    public override TestItem[] Rank(ItemPool pool, int count)
    {
        var information = ArrayPool<double>.Shared.Rent(pool.Information.Width);
        pool.Information.Fill(Session.SelectionTheta, information);
        var room = Math.Min(count, pool.Items.Length);
        var best = room <= ExposureLedger.LongList ? stackalloc int[room] : new int[room];
        var ranked = new TestItem[Greatest(pool.Items, information, best)];
        for (var rank = 0; rank < ranked.Length; rank++)
        {
            ranked[rank] = pool.Items[best[rank]];
        }

        ArrayPool<double>.Shared.Return(information);
        return ranked;
    }

    /// <summary>An insertion sort that keeps only the leaders, so that most items cost one comparison.</summary>
    private int Greatest(TestItem[] items, double[] information, Span<int> best)
    {
        var used = Session.Used;
        var (found, bar) = (0, double.NegativeInfinity);
        for (var place = 0; place < items.Length; place++)
        {
            if (information[place] > bar && !used[items[place].Index])
            {
                found = Math.Min(found + 1, best.Length);
                var rank = found - 1;
                for (; rank > 0 && information[best[rank - 1]] < information[place]; rank--)
                {
                    best[rank] = best[rank - 1];
                }

                best[rank] = place;
                bar = found == best.Length ? information[best[^1]] : bar;
            }
        }

        return found;
    }
}
