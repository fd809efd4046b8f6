using System.Runtime.InteropServices;
using Ogive.Estimation.Adaptive.Selection;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Adaptive;

/// <summary>
/// One examinee's way through a test: ask <see cref="Next"/>, then <see cref="Record"/> what they did, until there is no next item.
/// It accepts any item once, chosen by it or not, so recording stored steps resumes it. Not for two threads at once.
/// </summary>
public sealed class TestSession
{
    /// <summary>Room for the longest test with all its pretest items and skips.</summary>
    public const int MaxSteps = (2 * StopRules.LengthLimit) + TestDesign.MaxPretestCount;

    private readonly long seed;
    private readonly bool[] used;
    private readonly List<TestStep> steps = [];
    private readonly List<ItemResponse> answers = [];
    private readonly Selector selector;
    private readonly int[] groupLengths;
    private int skips;
    private int pretestsGiven;
    private Score? score;
    private Score? finiteScore;

    internal TestSession(AdaptiveTest test, long seed)
    {
        (Test, this.seed) = (test, seed);
        used = new bool[test.Items.Length];
        groupLengths = new int[test.Shares?.Count ?? 0];
        Pretests = PretestSchedule.For(test, seed);
        selector = Selector.For(this);
    }

    public AdaptiveTest Test { get; }

    public IReadOnlyList<TestStep> Steps => steps;

    /// <summary>The time since the start. The library has no clock: keep this current for a time limit to apply.</summary>
    public TimeSpan Elapsed { get; set; }

    public bool CanSkip =>
        Test.Design.SkipPolicy == SkipPolicy.Wrong || (Test.Design.SkipPolicy == SkipPolicy.Replace && skips < Test.Design.MaxSkips);

    /// <summary>Why the test has ended, or null while there is an item to give.</summary>
    public StopReason? StopReason => Rank(1).Length > 0 ? null : Test.Stopping.ReasonFor(this) ?? Adaptive.StopReason.BankExhausted;

    public TestResult Result => new()
    {
        Theta = Score.Theta,
        StandardError = Score.StandardError,
        TScore = 50 + (10 * (Score.Theta - Test.Population.Mean) / Test.Population.StandardDeviation),
        Length = Length,
        AtBound = Score.Status == ScoreStatus.AtBound,
        Passed = Test.Design.Stop.CutScore is { } cut && Length > 0 ? Score.Theta >= cut : null,
    };

    internal PretestSchedule Pretests { get; }

    /// <summary>By <see cref="TestItem.Index"/>, whether an item has been given.</summary>
    internal ReadOnlySpan<bool> Used => used;

    internal int Length => answers.Count;

    internal Score Score => score ??= ScoreAfter(Length);

    /// <summary>The score, or the MAP estimate while ML lies beyond the range.</summary>
    internal Score FiniteScore => finiteScore ??= Test.Design.Estimator == Estimator.Ml && Score.Status == ScoreStatus.AtBound
        ? Test.Scorer.Score(CollectionsMarshal.AsSpan(answers), Estimator.Map)
        : Score;

    internal double SelectionTheta => Test.Design.SelectAtBound ? Score.Theta : FiniteScore.Theta;

    /// <summary>The item to give now, or null once the test has ended. Under an exposure cap, use <see cref="ExposureLedger.Next"/>.</summary>
    public TestItem? Next() => Rank(1) is [var best, ..] ? best : null;

    /// <summary>Up to <paramref name="count"/> items that could be given now, in order of preference. Empty once the test has ended.</summary>
    public TestItem[] Rank(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var rule = Test.Stopping.ReasonFor(this);
        if (rule == Adaptive.StopReason.TimeLimit)
        {
            return [];
        }

        // Pretest items that are still owed come before the end, so that short sessions help calibration as much as long ones.
        var ranked = rule is null && !Pretests.IsDue(pretestsGiven, Length) ? RankScored(count) : [];
        return ranked.Length == 0 && pretestsGiven < Test.PretestCount ? Pretests.Rank(used, count) : ranked;
    }

    /// <summary>Records a response, which is one of the item's codes, or a skip where it is null.</summary>
    /// <exception cref="InvalidInputException">The item was given before, has no such response, or may not be skipped. Nothing changes.</exception>
    public void Record(TestItem item, int? response)
    {
        RequireUnused(item);
        var category = response is { } code ? item.CategoryOf(code) : CategoryOfSkip(item);
        used[item.Index] = true;
        steps.Add(new TestStep(item, response));
        skips += response is null ? 1 : 0;
        if (item.IsPretest)
        {
            pretestsGiven++;
            return;
        }

        if (category is not null)
        {
            answers.Add(new ItemResponse(item.Index, category.Value));
            Test.Shares?.Tally(item, groupLengths);
            score = finiteScore = null;
        }

        selector.Observe(item, category);
    }

    internal Score ScoreAfter(int length) => Test.Scorer.Score(CollectionsMarshal.AsSpan(answers)[..length], Test.Design.Estimator);

    private TestItem[] RankScored(int count)
    {
        var randomesque = Test.Design.Randomesque;
        var ranked = Test.Shares is { } shares
            ? shares.Rank(selector, groupLengths, Math.Max(count, randomesque))
            : selector.Rank(Test.Pool, Math.Max(count, randomesque));
        if (randomesque > 1)
        {
            new SeededRandom(seed, stream: steps.Count + 1).Shuffle(ranked.AsSpan(0, Math.Min(randomesque, ranked.Length)));
        }

        return ranked.Length > count ? ranked[..count] : ranked;
    }

    private void RequireUnused(TestItem item)
    {
        if (item.Index >= used.Length || Test.Items[item.Index] != item)
        {
            throw new ArgumentException($"Item '{item.Id}' belongs to another test.", nameof(item));
        }

        if (used[item.Index])
        {
            throw new InvalidInputException($"Item '{item.Id}' is answered twice. A session gives each item once: remove one answer.");
        }

        if (steps.Count == MaxSteps)
        {
            throw new InvalidInputException($"A session holds at most {MaxSteps:N0} answers. Score longer records from a response file.");
        }
    }

    private int? CategoryOfSkip(TestItem item)
    {
        if (!CanSkip)
        {
            var limit = Test.Design.SkipPolicy == SkipPolicy.Forbid ? 0 : Test.Design.MaxSkips;
            throw new InvalidInputException(
                $"Item '{item.Id}' cannot be skipped: this test allows {(limit == 0 ? "no skips" : $"no more than {limit}")}. Answer it.");
        }

        return Test.Design.SkipPolicy == SkipPolicy.Wrong ? 0 : null;
    }
}
