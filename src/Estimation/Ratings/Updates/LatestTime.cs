using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The latest time at which a rater or product was seen, coded so that the default value means never.</summary>
internal readonly record struct LatestTime(long Code)
{
    private const double MillisecondsPerDay = 86_400_000;

    private long Time => Code ^ long.MinValue;

    /// <summary>Zero for an untimed rating, for the first timed one, and for one that arrives late.</summary>
    public double DaysUntil(long? time) => Code != 0 && time > Time ? ((double)time.GetValueOrDefault() - Time) / MillisecondsPerDay : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LatestTime Including(long? time) => time > Time ? new(time.GetValueOrDefault() ^ long.MinValue) : this;
}
