namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>Spans between times in Unix milliseconds.</summary>
internal static class Days
{
    private const long QuarterHour = 15 * TimeSpan.MillisecondsPerMinute;

    public static double Between(long earlier, long later) => ((double)later - earlier) / TimeSpan.MillisecondsPerDay;

    /// <summary>
    /// How finely a time was kept. A bare date is a midnight in some time zone, and so a whole quarter of an hour.
    /// Other times count to the hour, since honest ratings too come in clumps.
    /// </summary>
    public static double ResolutionOf(long time) => time % QuarterHour == 0 ? 1 : 1.0 / 24;
}
