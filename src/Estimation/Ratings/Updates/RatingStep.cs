using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Tuning;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>One rating worked out against the states of its rater and product: the beliefs it meets after drift, and its lesson.</summary>
internal readonly struct RatingStep
{
    // Fields, because the hot path reads them in place.
    public readonly RaterBelief Rater;
    public readonly Gaussian Quality;
    public readonly Lesson Lesson;
    public readonly Sensitivity LeniencySensitivity;
    public readonly Sensitivity DiscriminationSensitivity;
    public readonly Sensitivity LogNoiseSensitivity;
    public readonly Sensitivity QualitySensitivity;
    public readonly int Level;

    private readonly long? _time;
    private readonly double _leniencyKept;
    private readonly float _raterFade;
    private readonly double _productFade;
    private readonly bool _fadeIsOwn;

    public RatingStep(PoolRules rules, in RaterState rater, in ProductState product, int level, long? time)
    {
        var drift = rules.Drift;
        var (raterTicks, productTicks) = (drift.Ticks(rater.Latest, time), drift.Ticks(product.Latest, time));
        var raterBefore = rules.BeliefOf(rater);
        var qualityBefore = rules.BeliefOf(product);
        Rater = drift.Widen(raterBefore, raterTicks);
        Quality = drift.Widen(qualityBefore, productTicks);
        Lesson = rules.Learn(Rater, Quality, level);
        (Level, _time, _fadeIsOwn) = (level, time, drift.Clock == DriftClock.PerRating);

        _leniencyKept = raterBefore.Leniency.Variance / Rater.Leniency.Variance;
        var atKnownQuality = Quality with { Variance = 0 };
        _raterFade = drift.MovesRaters ? MathF.Log((float)(Rater.VarianceFor(atKnownQuality) / raterBefore.VarianceFor(atKnownQuality))) : 0;
        _productFade = drift.MovesProducts ? Math.Log(Quality.Variance / qualityBefore.Variance) : 0;

        var frames = rules.Frames;
        LeniencySensitivity = rater.LeniencySensitivity.Before(rater.Count, raterTicks, frames[(int)Quantity.Leniency].Prior);
        DiscriminationSensitivity = rater.DiscriminationSensitivity.Before(rater.Count, raterTicks, frames[(int)Quantity.Discrimination].Prior);
        LogNoiseSensitivity = rater.LogNoiseSensitivity.Before(rater.Count, raterTicks, frames[(int)Quantity.LogNoise].Prior);
        QualitySensitivity = product.Sensitivity.Before(product.Count, productTicks, frames[(int)Quantity.Quality].Prior);
    }

    /// <summary>Replaces the two states that the step was made from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RatingTrace Commit(ref RaterState rater, ref ProductState product)
    {
        // Only rounding, under extreme pins, can make a posterior improper. The rating then teaches nothing about the rater.
        var belief = Rater.After(Lesson);
        var isProper = belief.IsProper;
        rater = new RaterState
        {
            Count = rater.Count + 1,
            Belief = isProper ? belief : Rater,
            Fade = rater.Fade + _raterFade,
            Usual = rater.Usual.After(_leniencyKept, rater.Count + 1, isProper ? belief.Leniency.Mean - Rater.Leniency.Mean : 0),
            Latest = rater.Latest.Including(_time),
            LeniencySensitivity = LeniencySensitivity.After(Lesson.Leniency, Rater.Leniency),
            DiscriminationSensitivity = DiscriminationSensitivity.After(Lesson.Discrimination, Rater.Discrimination),
            LogNoiseSensitivity = LogNoiseSensitivity.After(Lesson.LogNoise, Rater.LogNoise),
        };
        product = new ProductState
        {
            Count = product.Count + 1,
            LevelSum = product.LevelSum + Level,
            Quality = Lesson.Quality.AppliedTo(Quality),
            Fade = product.Fade + _productFade,
            Latest = product.Latest.Including(_time),
            Sensitivity = QualitySensitivity.After(Lesson.Quality, Quality),
            Refined = product.Refined,
        };
        return new RatingTrace
        {
            LogProbability = Lesson.LogProbability,
            RaterSite = isProper ? PackedRaterSite.Of(Rater.SiteOf(Lesson)) : default,
            RaterFade = rater.Fade,
            ProductSite = Lesson.Quality.SiteAt(Quality),
            ProductFade = product.Fade,
            OwnFade = _fadeIsOwn ? (float)_productFade : 0,
            ProductCount = product.Count,
        };
    }
}
