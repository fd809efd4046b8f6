namespace Ogive.Gateway.Limits;

/// <summary>
/// A token bucket that may go into debt: any batch is admitted while the bucket is not in debt, so one larger than
/// the bucket is not refused for ever, and the rate still holds on average.
/// </summary>
internal sealed class RateBucket(TimeProvider time)
{
    /// <summary>How much unused rate can be saved up.</summary>
    private const double BurstSeconds = 2;

    private readonly Lock gate = new();
    private double tokens = double.PositiveInfinity;
    private long filledAt = time.GetTimestamp();

    /// <summary>Takes <paramref name="count"/> tokens and returns null, or takes none and returns how long to wait.</summary>
    public TimeSpan? Take(int count, double perSecond)
    {
        lock (gate)
        {
            var now = time.GetTimestamp();
            tokens = Math.Min(tokens + (time.GetElapsedTime(filledAt, now).TotalSeconds * perSecond), BurstSeconds * perSecond);
            filledAt = now;
            if (tokens < 0)
            {
                return TimeSpan.FromMilliseconds(Math.Ceiling(-1_000 * tokens / perSecond) + 1);
            }

            tokens -= count;
            return null;
        }
    }
}
