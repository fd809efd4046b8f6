namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>
/// Walks each stratum's ladder: up after a response in the upper half of the categories, down after one in the lower half.
/// A stage ends at its length or off an end of the ladder, and the next starts afresh.
/// </summary>
internal sealed class UpDownSelector : Selector
{
    private int stage = -1;
    private int stageLength;
    private int lastMove;
    private double rung;

    public UpDownSelector(TestSession session)
        : base(session) => StartNextStage();

    private bool HasEnded => stage >= Test.Stages.Count;

    /// <summary>The difficulty at which a stage starts, or null where its stratum is spent.</summary>
    public static double? StartOf(AdaptiveTest test, int stage, ReadOnlySpan<bool> used)
    {
        var ladder = test.Pool.Strata[stage];
        Span<TestItem> first = [null!];
        return ladder.Nearest(test.Design.StartAtMedian ? ladder.Median : test.Scorer.Prior.Mean, used, first) > 0 ? first[0].Difficulty : null;
    }

    public override void Observe(TestItem item, int? category)
    {
        if (HasEnded)
        {
            return;
        }

        // A middle category or a skip says that the level is right, or nothing: turning back keeps the walk there.
        lastMove = Math.Sign(Lean(item, category)) is not 0 and var move ? move : -lastMove;
        stageLength += category is null ? 0 : 1;
        if (stageLength < Test.Stages.LengthOf(stage) && Test.Pool.Strata[stage].Beyond(item.Difficulty, lastMove, Session.Used) is { } next)
        {
            rung = next;
        }
        else
        {
            StartNextStage();
        }
    }

    public override TestItem[] Rank(ItemPool pool, int count) => HasEnded ? [] : Nearest(pool, stage, rung, count);

    private void StartNextStage()
    {
        (stageLength, lastMove) = (0, -1);
        for (stage++; !HasEnded; stage++)
        {
            if (StartOf(Test, stage, Session.Used) is { } start)
            {
                rung = start;
                return;
            }
        }
    }
}
