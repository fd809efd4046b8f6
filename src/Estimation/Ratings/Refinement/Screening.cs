using Ogive.Estimation.Ratings.Monitoring;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// The bursts and changes in a pool's whole history, found by the monitor that live ratings pass. Every rater is taken
/// for a stranger, so the findings follow from the model and each product's own ratings alone.
/// </summary>
internal sealed class Screening
{
    private readonly RatingGraph graph;
    private readonly List<Seen> seen = [];
    private float[]? weights;
    private float[]? stepVariances;

    public Screening(RatingGraph graph, PoolRules rules)
    {
        this.graph = graph;
        Rules = rules;
        if (!rules.IsRobust || !graph.HasCalendar)
        {
            return;
        }

        Monitors = new ProductMonitor[graph.ProductCount];
        var indexes = graph.IndexesByProduct();
        for (var (product, start) = (0, 0); product < graph.ProductCount; product++)
        {
            var count = graph.ProductTotals[product].Count;
            Monitors[product] = Screen(product, indexes.AsSpan(start, count));
            start += count;
        }
    }

    public PoolRules Rules { get; }

    public List<FoundBurst> Bursts { get; } = [];

    /// <summary>Each product's monitor after its last rating; null where the ratings have no times to watch.</summary>
    public ProductMonitor[]? Monitors { get; }

    public bool HasChanges => stepVariances is not null;

    /// <summary>The share of a rating that counts.</summary>
    public double WeightOf(int index) => weights is null ? 1 : weights[index];

    /// <summary>The variance of the step that a rating's product took just before it.</summary>
    public double StepVarianceBefore(int index) => stepVariances is null ? 0 : stepVariances[index];

    private ProductMonitor Screen(int product, ReadOnlySpan<int> indexes)
    {
        var (monitor, latest, quality) = (default(ProductMonitor), default(LatestTime), Rules.QualityPrior);
        var firstBurst = Bursts.Count;
        var isInOwnBurst = false;
        seen.Clear();
        foreach (var index in indexes)
        {
            var rating = graph.Ratings[index];
            var burst = rating.Time is { } now ? monitor.Screen(Rules, ref latest, quality, rating.Level, now) : null;
            var isJudged = graph.IsJudged(product, rating.Time);
            latest = latest.Including(rating.Time);
            isInOwnBurst = burst is not null && !isJudged && (isInOwnBurst || burst.Value.IsNew);
            if (isInOwnBurst)
            {
                Note(product, burst!.Value, firstBurst);
                quality = TakeBack(Bursts[^1].From, ref monitor, latest, quality);
                continue;
            }

            var met = Rules.Drift.Widen(quality, graph.TicksBefore(index).Product);
            var pull = Rules.Influence.PullOf(Rules.Influence.Stranger(met), rating.Level);
            var site = pull.SiteAt(met);
            quality = pull.AppliedTo(met);
            if (rating.Time is { } time && !isJudged)
            {
                seen.Add(new Seen(index, time, met, site));
                var variance = quality.Variance;
                if (monitor.FindsChange(Rules, time, site, met.Mean, ref quality, fade: -1))
                {
                    NoteChange(monitor.Changes.Latest, variance);
                }
            }
        }

        Damp(indexes, firstBurst);
        return monitor;
    }

    private void Note(int product, Burst burst, int firstBurst)
    {
        var hasEarlier = Bursts.Count > firstBurst;
        if (hasEarlier && (!burst.IsNew || burst.From <= Bursts[^1].To))
        {
            Bursts[^1] = Bursts[^1] with { To = burst.To };
        }
        else
        {
            var from = Math.Max(burst.From, graph.EndOfJudgedBefore(product, burst.To) + 1);
            Bursts.Add(new FoundBurst(product, from, burst.To, burst.IsAbove, Count: 0, LevelSum: 0));
        }
    }

    // Undoes the ratings that passed for ordinary before the burst gave itself away.
    private Gaussian TakeBack(long from, ref ProductMonitor monitor, LatestTime latest, Gaussian quality)
    {
        while (seen is [.., var last] && last.Time >= from)
        {
            quality = last.Met;
            monitor.Remove(Rules, latest, quality, graph.Ratings[last.Index].Level, last.Time, last.Site);
            seen.RemoveAt(seen.Count - 1);
        }

        return quality;
    }

    // The step that fades a belief of the given variance as the change did.
    private void NoteChange(ChangePoint change, double variance)
    {
        var first = seen.FindLastIndex(rating => rating.Time < change.Time) + 1;
        stepVariances ??= new float[graph.Ratings.Length];
        stepVariances[seen[first].Index] = (float)(variance * (Math.Exp(change.Fade) - 1));
    }

    private void Damp(ReadOnlySpan<int> indexes, int firstBurst)
    {
        for (var number = firstBurst; number < Bursts.Count; number++)
        {
            var burst = Bursts[number];
            indexes = indexes[CountBefore(indexes, burst.From)..];
            var members = Array.FindAll(
                indexes[..CountBefore(indexes, burst.To + 1)].ToArray(),
                index => graph.Ratings[index].Time is not null);
            weights ??= [.. Enumerable.Repeat(1f, graph.Ratings.Length)];
            var levelSum = 0L;
            foreach (var index in members)
            {
                weights[index] = (float)SharedShock.MeanWeight(members.Length);
                levelSum += graph.Ratings[index].Level;
            }

            Bursts[number] = burst with { Count = members.Length, LevelSum = levelSum };
        }
    }

    private int CountBefore(ReadOnlySpan<int> indexes, long time)
    {
        var count = 0;
        while (count < indexes.Length && !(graph.Ratings[indexes[count]].Time >= time))
        {
            count++;
        }

        return count;
    }

    /// <summary>An ordinary rating of the product in hand, with the belief that it met.</summary>
    private readonly record struct Seen(int Index, long Time, Gaussian Met, Site Site);
}
