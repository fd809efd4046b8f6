using System.Runtime.CompilerServices;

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

    private readonly long? time;
    private readonly RaterSite raterRenewal;
    private readonly Site productRenewal;
    private readonly double leniencyKept;
    private readonly float raterFade;
    private readonly double productFade;
    private readonly bool fadeIsOwn;

    /// <summary>Renews the two states in place. They are whole again after <see cref="Commit"/>.</summary>
    [MethodImpl(HotPath.Stage)]
    public RatingStep(PoolRules rules, ref RaterState rater, ref ProductState product, int level, long? time)
    {
        var drift = rules.Drift;
        var (raterTicks, productTicks) = (drift.Ticks(rater.Latest, time), drift.Ticks(product.Latest, time));
        var raterRenewal = rules.Renewal.Apply(ref rater);
        var productRenewal = rules.Renewal.Apply(ref product);
        Rater = drift.Widen(rater.Belief, raterTicks);
        Quality = drift.Widen(product.Quality, productTicks);
        Lesson = rules.Learn(Rater, Quality, level);
        (Level, this.time, fadeIsOwn) = (level, time, drift.Clock == DriftClock.PerRating);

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
        return new RatingTrace
        {
            LogProbability = Lesson.LogProbability,
            RaterSite = PackedRaterSite.Of(Rater.SiteOf(Lesson) + raterRenewal),
            RaterFade = rater.Fade,
            ProductSite = Lesson.Quality.SiteAt(Quality) + productRenewal,
            ProductFade = product.Fade,
            OwnFade = fadeIsOwn ? (float)productFade : 0,
            ProductCount = product.Count,
        };
    }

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
            Fade = rater.Fade + raterFade,
            Usual = rater.Usual.After(leniencyKept, rater.Count + 1, belief.Leniency.Mean - Rater.Leniency.Mean),
            Latest = rater.Latest.Including(time),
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
        Fade = product.Fade + productFade,
        Latest = product.Latest.Including(time),
        Lineage = QualityLineage.After(Lesson.Quality, Quality),
        Refined = product.Refined,
    };
}
