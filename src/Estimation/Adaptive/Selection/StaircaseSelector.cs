namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>A target difficulty that each answer moves by the stage's step. Unlike up-and-down, it is kept from one stage to the next.</summary>
internal sealed class StaircaseSelector(TestSession session) : Selector(session)
{
    private double target = session.SelectionTheta;

    public override void Observe(TestItem item, int? category)
    {
        var step = Test.Stages.StaircaseStep(Test.Stages.After(Session.Length - 1));
        target = Math.Clamp(target + (step * Lean(item, category)), Test.Scorer.Range.Lower, Test.Scorer.Range.Upper);
    }

    public override TestItem[] Rank(ItemPool pool, int count) => Nearest(pool, Test.Stages.After(Session.Length), target, count);
}
