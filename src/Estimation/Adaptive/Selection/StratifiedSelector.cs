namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>R-MLE(A): the difficulty nearest the estimate, in the stage's stratum. With one stratum it is plain b-matching.</summary>
internal sealed class StratifiedSelector(TestSession session) : Selector(session)
{
    public override TestItem[] Rank(ItemPool pool, int count) => Nearest(pool, Test.Stages.After(Session.Length), Session.SelectionTheta, count);
}
