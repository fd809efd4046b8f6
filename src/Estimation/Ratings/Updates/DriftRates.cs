using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The random walk of one quantity.</summary>
/// <param name="Variance">What one tick of the clock adds to a belief's variance.</param>
/// <param name="Ceiling">
/// Drift widens no belief beyond this: a long absence, or a run of top ratings that say little, leaves it no vaguer than a stranger's.
/// </param>
internal readonly record struct DriftRate(double Variance, double Ceiling)
{
    public static DriftRate Of(QuantityModel quantity) => new(quantity.Drift, Math.Max(1, 2 * quantity.Prior.Variance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepFrom(double variance, double ticks) => double.MaxNative(0, double.MinNative(Variance * ticks, Ceiling - variance));
}

/// <summary>How a pool's raters and products wander between ratings.</summary>
internal sealed class DriftRates(ModelParts parts)
{
    /// <summary>
    /// Under the robust method, a product's silence counts for at most this many days. Otherwise the next rating after
    /// a long one would outweigh all the others.
    /// </summary>
    public const double MaxGapDays = 30;

    private readonly double maxProductDays = parts.Method == RatingMethod.Robust ? MaxGapDays : double.PositiveInfinity;

    public DriftClock RaterClock { get; } = ClockOf(Quantity.Leniency, parts.Clock);

    public DriftClock ProductClock { get; } = ClockOf(Quantity.Quality, parts.Clock);

    public DriftRate Leniency { get; } = DriftRate.Of(parts[Quantity.Leniency]);

    public DriftRate Discrimination { get; } = DriftRate.Of(parts[Quantity.Discrimination]);

    public DriftRate LogNoise { get; } = DriftRate.Of(parts[Quantity.LogNoise]);

    public DriftRate Quality { get; } = DriftRate.Of(parts[Quantity.Quality]);

    public bool MovesRaters { get; } =
        parts[Quantity.Leniency].Drift + parts[Quantity.Discrimination].Drift + parts[Quantity.LogNoise].Drift > 0;

    public bool MovesProducts => Quality.Variance > 0;

    public static DriftClock ClockOf(Quantity quantity, DriftClock clock) => (clock, quantity) switch
    {
        (DriftClock.Mixed, Quantity.Quality) => DriftClock.PerDay,
        (DriftClock.Mixed, _) => DriftClock.PerRating,
        _ => clock,
    };

    /// <summary>The ticks of the clock that pass for a rater before a rating.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RaterTicks(LatestTime latest, long? time) => Ticks(RaterClock, latest.DaysUntil(time));

    /// <summary>The same for a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ProductTicks(LatestTime latest, long? time) =>
        Ticks(ProductClock, Math.Min(latest.DaysUntil(time), maxProductDays));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterBelief Widen(in RaterBelief rater, double ticks) => MovesRaters
        ? new(
            Widen(rater.Leniency, Leniency, ticks),
            Widen(rater.Discrimination, Discrimination, ticks),
            rater.Covariance,
            Widen(rater.LogNoise, LogNoise, ticks))
        : rater;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian Widen(Gaussian quality, double ticks) => Widen(quality, Quality, ticks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Ticks(DriftClock clock, double days) => clock switch
    {
        DriftClock.PerRating => 1,
        DriftClock.PerDay => days,
        _ => 0,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Gaussian Widen(Gaussian belief, DriftRate rate, double ticks) => belief.Widened(rate.StepFrom(belief.Variance, ticks));
}
