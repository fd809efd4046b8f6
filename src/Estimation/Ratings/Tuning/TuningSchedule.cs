namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>When tuning falls due and how far back it looks, all counted in ratings.</summary>
internal static class TuningSchedule
{
    public const int FirstInterval = 16;

    private const int MaxInterval = 50_000;
    private const int MaxScoreMemory = 500_000;
    private const int CutpointMemory = 5_000;

    /// <summary>From one tuning to the next, so many ratings after the pool began or its use of the scale changed.</summary>
    public static long Interval(long age, RatingPreset preset) => preset != RatingPreset.Auto
        ? Math.Max(FirstInterval, age)
        : age switch
        {
            < 2_000 => Math.Max(FirstInterval, age / 4),
            < 128_000 => Math.Clamp(age / 32, 500, 2_000),
            _ => Math.Min(age / 64, MaxInterval),
        };

    /// <summary>From the evidence to its model taking effect: time for the tuner to run beside the writer.</summary>
    public static long Delay(long interval) => Math.Min(interval, MaxInterval) / 4;

    /// <summary>The weight that the scores keep over so many ratings. Early ones, taken around a poor model, are soon forgotten.</summary>
    public static double ScoreWeight(long ratings, long position) => Math.Exp(-ratings / Math.Min((position / 2.0) + 100, MaxScoreMemory));

    /// <summary>The weight that the evidence for cutpoints keeps over so many ratings.</summary>
    public static double CutpointWeight(long ratings, long age) =>
        Math.Exp(-ratings / Math.Min((age / 2.0) + FirstInterval, Math.Max(CutpointMemory, 2.0 * Interval(age, RatingPreset.Auto))));

    /// <summary>
    /// The same under bounds. Cutpoints move every product's stars, so a recent crowd may weigh only about as much in
    /// them as it does in the site's plain mean.
    /// </summary>
    public static double BoundedCutpointWeight(long ratings, long position) =>
        Math.Exp(-ratings / ((position / 2.0) + FirstInterval));
}
