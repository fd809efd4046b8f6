using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The latest time at which a rater or product was seen, coded so that the default value means never.</summary>
internal readonly record struct LatestTime(long Code)
{
    public bool IsSet => Code != 0;

    public long Time => Code ^ long.MinValue;

    /// <summary>Takes in the time of a rating, and returns the days until it.</summary>
    public static double Advance(ref LatestTime latest, long? time)
    {
        var days = latest.DaysUntil(time);
        latest = latest.Including(time);
        return days;
    }

    /// <summary>Zero for an untimed rating, for the first timed one, and for one that arrives late.</summary>
    public double DaysUntil(long? time) =>
        Code != 0 && time > Time ? ((double)time.GetValueOrDefault() - Time) / TimeSpan.MillisecondsPerDay : 0;

    /// <summary>How late a rating is: zero unless it is older than the latest.</summary>
    public double DaysSince(long time) =>
        IsSet && time < Time ? ((double)Time - time) / TimeSpan.MillisecondsPerDay : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LatestTime Including(long? time) => time > Time ? new(time.GetValueOrDefault() ^ long.MinValue) : this;
}
