using Ogive.V1;

namespace Ogive.Service.Benchmarks.Ratings;

/// <summary>Callers who each send one rating and wait for its answer, to a pool with the default settings on PostgreSQL.</summary>
internal static class Acknowledgement
{
    private const int Raters = 5_000;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(4);

    public static async Task RunAsync()
    {
        await using var rig = await Rig.StartAsync(Store.Postgres);
        await rig.Client.Pools.CreatePoolAsync(new() { Pool = new Pool { Name = "pool" } });
        var sent = 0;

        await Latencies.MeasureAsync(16, 3 * Duration, (_, _) => RateAsync());
        await Latencies.MeasureAsync(1, Duration, (_, _) => RateAsync());
        var bare = await Latencies.OfBareCommitAsync(rig.Connection, Duration);
        Console.WriteLine($"bare commit   {bare}");
        var empty = await Latencies.MeasureAsync(1, Duration / 2, (_, _) => rig.Client.Ratings.SubmitRatingsAsync(new() { Pool = "pool" }).ResponseAsync);
        Console.WriteLine($"empty batch   {empty}");
        foreach (var callers in (int[])[1, 64, 1_024])
        {
            var measured = await Latencies.MeasureAsync(callers, Duration, (_, _) => RateAsync());
            Console.WriteLine($"{callers,5} callers {measured}   p50 {measured.P50 / bare.P50:0.0} × bare");
        }

        // Known raters and products, in pairs that have not met: the usual case on a running site.
        Task RateAsync()
        {
            var (round, rater) = Math.DivRem(Interlocked.Increment(ref sent), Raters);
            var rating = new RatingEvent { Rater = $"r{rater}", Product = $"p{(rater + round) % 997}", Rating = 1 + ((rater + (round * round)) % 5) };
            return rig.Client.SubmitRatingsAsync("pool", [rating]);
        }
    }
}
