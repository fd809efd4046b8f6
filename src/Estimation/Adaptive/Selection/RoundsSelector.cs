namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>R-MLE(B): one item from each stratum in turn, all matched to the estimate from before the round.</summary>
internal sealed class RoundsSelector(TestSession session) : Selector(session)
{
    private double theta = session.SelectionTheta;

    private int Stratum => Session.Length % Test.Stages.Count;

    public override void Observe(TestItem item, int? category) => theta = Stratum == 0 ? Session.SelectionTheta : theta;

    public override TestItem[] Rank(ItemPool pool, int count) => Nearest(pool, Stratum, theta, count);
}
