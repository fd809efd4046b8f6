using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// One rating worked out against the states of its rater and product: the beliefs it meets, under today's priors and after drift,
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

    private readonly long? _time;
    private readonly double _leniencyKept;
    private readonly float _raterFade;
    private readonly double _productFade;
    private readonly bool _fadeIsOwn;

    [MethodImpl(HotPath.Stage)]
    public RatingStep(PoolRules rules, in RaterState rater, in ProductState product, int level, long? time)
    {
        var (drift, priors) = (rules.Drift, rules.Priors);
        var (raterTicks, productTicks) = (drift.Ticks(rater.Latest, time), drift.Ticks(product.Latest, time));
        var raterBefore = priors.Renewed(rater, rules);
        var qualityBefore = priors.Renewed(product, rules);
        Rater = drift.Widen(raterBefore, raterTicks);
        Quality = drift.Widen(qualityBefore, productTicks);
        Lesson = rules.Learn(Rater, Quality, level);
        (Level, _time, _fadeIsOwn) = (level, time, drift.Clock == DriftClock.PerRating);

        var (atKnownQuality, qualityKept, isFirst) = (Quality with { Variance = 0 }, Kept(qualityBefore, Quality), rater.Count == 0);
        _raterFade = drift.MovesRaters ? MathF.Log((float)(Rater.VarianceFor(atKnownQuality) / raterBefore.VarianceFor(atKnownQuality))) : 0;
        _productFade = drift.MovesProducts ? -Math.Log(qualityKept) : 0;
        _leniencyKept = Kept(raterBefore.Leniency, Rater.Leniency);

        LeniencyLineage = rater.LeniencyLineage.Before(priors.Leniency, isFirst, raterTicks, _leniencyKept);
        DiscriminationLineage = rater.DiscriminationLineage.Before(
            priors.Discrimination, isFirst, raterTicks, Kept(raterBefore.Discrimination, Rater.Discrimination));
        LogNoiseLineage = rater.LogNoiseLineage.Before(priors.LogNoise, isFirst, raterTicks, Kept(raterBefore.LogNoise, Rater.LogNoise));
        QualityLineage = product.Lineage.Before(priors.Quality, product.Count == 0, productTicks, qualityKept);

        static double Kept(Gaussian before, Gaussian after) => before.Variance / after.Variance;
    }

    /// <summary>
    /// Replaces the two states that the step was made from. The trace's sites include any swap of priors that came with this rating,
    /// so that withdrawing it restores the states.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RatingTrace Commit(ref RaterState rater, ref ProductState product)
    {
        var raterSite = RaterSite(rater);
        var productSite = Lesson.Quality.SiteAt(Quality) + QualityLineage.SwapSince(product.Lineage);
        Advance(ref rater);
        Advance(ref product);
        return new RatingTrace
        {
            LogProbability = Lesson.LogProbability,
            RaterSite = raterSite,
            RaterFade = rater.Fade,
            ProductSite = productSite,
            ProductFade = product.Fade,
            OwnFade = _fadeIsOwn ? (float)_productFade : 0,
            ProductCount = product.Count,
        };
    }

    [MethodImpl(HotPath.Stage)]
    private PackedRaterSite RaterSite(in RaterState rater) => PackedRaterSite.Of(Rater.SiteOf(Lesson) + new RaterSite(
        LeniencyLineage.SwapSince(rater.LeniencyLineage),
        DiscriminationLineage.SwapSince(rater.DiscriminationLineage),
        Cross: 0,
        LogNoiseLineage.SwapSince(rater.LogNoiseLineage)));

    [MethodImpl(HotPath.Stage)]
    private void Advance(ref RaterState rater)
    {
        // Only rounding, under extreme pins, can make a posterior improper. The rating then teaches nothing about the rater.
        var belief = Rater.After(Lesson);
        belief = belief.IsProper ? belief : Rater;
        rater = new RaterState
        {
            Count = rater.Count + 1,
            Belief = belief,
            Fade = rater.Fade + _raterFade,
            Usual = rater.Usual.After(_leniencyKept, rater.Count + 1, belief.Leniency.Mean - Rater.Leniency.Mean),
            Latest = rater.Latest.Including(_time),
            LeniencyLineage = LeniencyLineage.After(Lesson.Leniency, Rater.Leniency),
            DiscriminationLineage = DiscriminationLineage.After(Lesson.Discrimination, Rater.Discrimination),
            LogNoiseLineage = LogNoiseLineage.After(Lesson.LogNoise, Rater.LogNoise),
        };
    }

    [MethodImpl(HotPath.Stage)]
    private void Advance(ref ProductState product) => product = new ProductState
    {
        Count = product.Count + 1,
        LevelSum = product.LevelSum + Level,
        Quality = Lesson.Quality.AppliedTo(Quality),
        Fade = product.Fade + _productFade,
        Latest = product.Latest.Including(_time),
        Lineage = QualityLineage.After(Lesson.Quality, Quality),
        Refined = product.Refined,
    };
}
