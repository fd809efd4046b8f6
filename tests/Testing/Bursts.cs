using Google.Protobuf.WellKnownTypes;
using Ogive.V1;

namespace Ogive.Testing;

/// <summary>A simulated product that is liked for a while, and then meets a burst of one-star ratings.</summary>
public static class Bursts
{
    /// <summary>When the burst begins.</summary>
    public static DateTime Start { get; } = new(2024, 6, 1, 12, 0, 1, DateTimeKind.Utc);

    /// <summary>A 5, a 4 and a 5 in turn, by a new buyer each day up to the day before the burst.</summary>
    public static RatingEvent[] History(string product, int days) =>
    [
        .. Enumerable.Range(1, days).Reverse()
            .Select(ago => Rating($"{product} buyer {ago}", product, ago % 3 == 0 ? 4 : 5, Start.AddDays(-ago))),
    ];

    /// <summary>By a new account each minute.</summary>
    public static RatingEvent[] Ones(string product, int count, int first = 0) =>
    [
        .. Enumerable.Range(first, count)
            .Select(minute => Rating($"{product} account {minute}", product, 1, Start.AddMinutes(minute))),
    ];

    private static RatingEvent Rating(string rater, string product, int value, DateTime time) =>
        new() { EventId = rater, Rater = rater, Product = product, Rating = value, Time = time.ToTimestamp() };
}
