using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Monitoring;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// One rating worked out against the states of its rater and product: the beliefs it meets, under today's model and after drift,
/// and its lesson.
/// </summary>
internal readonly struct RatingStep
{
    // Fields, because the hot path reads them in place.
    public readonly RaterBelief Rater;
    public readonly Gaussian Quality;
    public readonly Lesson Lesson;
    public readonly Lineage LeniencyLineage;
    public readonly Lineage DiscriminationLineage;
    public readonly Lineage LogNoiseLineage;
    public readonly Lineage QualityLineage;
    public readonly int Level;

    /// <summary>
    /// Whether the rating lies in a burst's window, or its product's earlier ratings hint at a burst.
    /// </summary>
    public readonly bool IsNearBurst;

    /// <summary>Whether its product's earlier ratings gave no hint of a burst or a change.</summary>
    public readonly bool IsCalm;

    // The lesson as it counts: bounded, and weighted for a burst or for lateness.
    private readonly Lesson applied;
    private readonly PoolRules rules;
    private readonly bool isWatched;
    private readonly long? time;
    private readonly RaterSite raterRenewal;
    private readonly Site productRenewal;
    private readonly double leniencyKept;
    private readonly float raterFade;
    private readonly double productFade;
    private readonly bool fadeIsOwn;

    /// <summary>Renews the two states in place. They are whole again after <see cref="Commit"/>.</summary>
    [MethodImpl(HotPath.Stage)]
    public RatingStep(
        PoolRules rules, ref RaterState rater, ref ProductState product, int level, long? time, RatingStanding standing)
    {
        var drift = rules.Drift;
        var arriving = rules.BeliefOf(product);
        var raterRenewal = rules.Renewal.Apply(ref rater);
        var productRenewal = rules.Renewal.Apply(ref product);
        this.rules = rules;
        IsNearBurst = standing.Weight is not null || product.Monitor.Bursts.IsSuspicious;
        IsCalm = !product.Monitor.IsSuspicious;
        var lateWeight = 1.0;
        if (rules.IsRobust && time is { } given)
        {
            product = standing.IsRestated ? product : Screened(rules, product, arriving, level, given);
            isWatched = standing.Weight is null
                && !standing.IsRestated
                && ProductMonitor.IsCurrent(product.Latest, given);
            lateWeight = product.WeightLeft(drift, given);
        }

        var raterTicks = drift.RaterTicks(rater.Latest, time);
        var productTicks = drift.ProductTicks(product.Latest, time);
        Rater = drift.Widen(rater.Belief, raterTicks);
        Quality = drift.Widen(product.Quality, productTicks);
        Lesson = rules.Learn(Rater, Quality, level);
        applied = rules.Bounded(Lesson, Rater, Quality, level).Weighted(standing.Weight ?? 1);
        applied = applied with { Quality = applied.Quality * lateWeight };
        Level = level;
        this.time = time;
        fadeIsOwn = drift.ProductClock == DriftClock.PerRating;

        // The share of each belief's precision that outlived the drift.
        var known = Quality with { Variance = 0 };
        var raterKept = drift.MovesRaters ? rater.Belief.VarianceFor(known) / Rater.VarianceFor(known) : 1;
        var qualityKept = product.Quality.Variance / Quality.Variance;
        leniencyKept = rater.Leniency.Variance / Rater.Leniency.Variance;
        raterFade = raterKept < 1 ? -MathF.Log((float)raterKept) : 0;
        productFade = qualityKept < 1 ? -Math.Log(qualityKept) : 0;
        this.raterRenewal = raterRenewal * raterKept;
        this.productRenewal = productRenewal * qualityKept;

        LeniencyLineage = rater.LeniencyLineage.Drifted(raterTicks, leniencyKept);
        DiscriminationLineage =
            rater.DiscriminationLineage.Drifted(raterTicks, rater.Discrimination.Variance / Rater.Discrimination.Variance);
        LogNoiseLineage = rater.LogNoiseLineage.Drifted(raterTicks, rater.LogNoise.Variance / Rater.LogNoise.Variance);
        QualityLineage = product.Lineage.Drifted(productTicks, qualityKept);
    }

    /// <summary>
    /// Updates the two states that the step was made from. The trace's sites include any renewal that came with this rating,
    /// so that withdrawing it restores the states.
    /// </summary>
    [MethodImpl(HotPath.Stage)]
    public RatingTrace Commit(ref RaterState rater, ref ProductState product)
    {
        Advance(ref rater);
        Advance(ref product);
        var site = applied.Quality.SiteAt(Quality);
        var trace = new RatingTrace
        {
            LogProbability = Lesson.LogProbability,
            RaterSite = PackedRaterSite.Of(Rater.SiteOf(applied) + raterRenewal),
            RaterFade = rater.Fade,
            ProductSite = site + productRenewal,
            ProductFade = product.Fade,
            OwnFade = fadeIsOwn ? (float)productFade : 0,
            ProductCount = product.Count,
        };
        if (isWatched)
        {
            WatchForChange(ref product, site);
        }

        return trace;
    }

    [MethodImpl(HotPath.Stage)]
    private static ProductState Screened(
        PoolRules rules, in ProductState product, Gaussian quality, int level, long time)
    {
        var (monitor, latest) = (product.Monitor, product.Latest);
        monitor.Screen(rules, ref latest, quality, level, time);
        return product with { Monitor = monitor, Latest = latest };
    }

    [MethodImpl(HotPath.Stage)]
    private void WatchForChange(ref ProductState product, Site site)
    {
        var (monitor, quality) = (product.Monitor, product.Quality);
        if (!monitor.FindsChange(rules, time.GetValueOrDefault(), site, Quality.Mean, ref quality, product.Fade))
        {
            product = product with { Monitor = monitor };
            return;
        }

        var fade = monitor.Changes.Latest.Fade;
        var lineage = Lineage.StartingFrom(product.Lineage.Assumed) with { PriorWeight = 0 };
        product = product with { Monitor = monitor, Quality = quality, Fade = product.Fade + fade, Lineage = lineage };
    }

    [MethodImpl(HotPath.Stage)]
    private void Advance(ref RaterState rater)
    {
        // Only rounding, under extreme pins, can make a posterior improper. The rating then teaches nothing about the rater.
        var belief = Rater.After(applied);
        belief = belief.IsProper ? belief : Rater;
        rater = new RaterState
        {
            Count = rater.Count + 1,
            Belief = belief,
            Fade = rater.Fade + raterFade,
            Usual = rater.Usual.After(leniencyKept, rater.Count + 1, belief.Leniency.Mean - Rater.Leniency.Mean),
            Latest = rater.Latest.Including(time),
            LeniencyLineage = LeniencyLineage.After(applied.Leniency, Rater.Leniency),
            DiscriminationLineage = DiscriminationLineage.After(applied.Discrimination, Rater.Discrimination),
            LogNoiseLineage = LogNoiseLineage.After(applied.LogNoise, Rater.LogNoise),
        };
    }

    [MethodImpl(HotPath.Stage)]
    private void Advance(ref ProductState product) => product = new ProductState
    {
        Count = product.Count + 1,
        LevelSum = product.LevelSum + Level,
        Quality = applied.Quality.AppliedTo(Quality),
        Fade = product.Fade + productFade,
        Latest = product.Latest.Including(time),
        Lineage = QualityLineage.After(applied.Quality, Quality),
        Refined = product.Refined,
        Monitor = product.Monitor,
    };
}
