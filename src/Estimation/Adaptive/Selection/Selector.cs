namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>One session's way of choosing items. Its state follows from the steps it has observed, and from nothing else.</summary>
internal abstract class Selector(TestSession session)
{
    protected TestSession Session => session;

    protected AdaptiveTest Test => session.Test;

    public static Selector For(TestSession session) => session.Test.Design.Selection switch
    {
        ItemSelection.MaxInfo => new MaxInformationSelector(session),
        ItemSelection.BMatch or ItemSelection.Stratified => new StratifiedSelector(session),
        ItemSelection.StratifiedRounds => new RoundsSelector(session),
        ItemSelection.UpDown => new UpDownSelector(session),
        _ => new StaircaseSelector(session),
    };

    /// <summary>Called once the session has recorded an item that is not a pretest item. The category is null for a replaced skip.</summary>
    public virtual void Observe(TestItem item, int? category)
    {
    }

    /// <summary>Up to <paramref name="count"/> unused items of the pool, best first.</summary>
    public abstract TestItem[] Rank(ItemPool pool, int count);

    /// <summary>From −1 for the lowest category to +1 for the highest, and 0 for a replaced skip.</summary>
    protected static double Lean(TestItem item, int? category) => category is null ? 0 : (2.0 * category.Value / (item.Codes.Length - 1)) - 1;

    /// <summary>The items nearest a difficulty within a stratum, and once that is spent, within its neighbours.</summary>
    protected TestItem[] Nearest(ItemPool pool, int stratum, double difficulty, int count)
    {
        var ranked = new TestItem[Math.Min(count, pool.Items.Length)];
        var found = 0;
        for (var turn = 0; turn < 2 * pool.Strata.Length && found < ranked.Length; turn++)
        {
            var neighbour = stratum + (turn % 2 == 1 ? (turn + 1) / 2 : -turn / 2);
            if (neighbour >= 0 && neighbour < pool.Strata.Length)
            {
                found += pool.Strata[neighbour].Nearest(difficulty, session.Used, ranked.AsSpan(found));
            }
        }

        return found == ranked.Length ? ranked : ranked[..found];
    }
}
