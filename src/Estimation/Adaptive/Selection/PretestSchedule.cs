using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Adaptive.Selection;

/// <summary>Which pretest items one session gives, and where. Both are random, so an examinee cannot tell them from the rest.</summary>
/// <param name="Items">All the test's pretest items, in this session's order of preference.</param>
/// <param name="Places">For each one to be given, the number of scored answers that come before it. Rising.</param>
internal sealed record PretestSchedule(TestItem[] Items, int[] Places)
{
    /// <summary>A test of unknown length spreads its pretest items over this many answers, or over its minimum length if that is more.</summary>
    private const int OpenSpan = 10;

    private static readonly PretestSchedule None = new([], []);

    public static PretestSchedule For(AdaptiveTest test, long seed)
    {
        if (test.PretestCount == 0)
        {
            return None;
        }

        var random = new SeededRandom(seed);
        var items = test.PretestItems.ToArray();
        random.Shuffle(items.AsSpan());

        var longest = test.MaxQuestions - test.PretestCount;
        var span = test.Design.Stop.MayEndEarly ? Math.Min(longest, Math.Max(test.Design.Stop.MinLength, OpenSpan)) : longest;
        return new PretestSchedule(items, [.. Enumerable.Range(0, test.PretestCount).Select(_ => random.NextIndex(span + 1)).Order()]);
    }

    public bool IsDue(int given, int length) => given < Places.Length && Places[given] <= length;

    public TestItem[] Rank(bool[] used, int count) => [.. Items.Where(item => !used[item.Index]).Take(count)];
}
