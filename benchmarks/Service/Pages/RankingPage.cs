using System.Diagnostics;
using System.Net.Http.Headers;
using Ogive.Estimation.Numerics;
using Ogive.V1;

namespace Ogive.Service.Benchmarks.Pages;

/// <summary>Makes the two JSON calls that the ranking page makes, for the two pools in turn.</summary>
internal static class RankingPage
{
    private const int Rounds = 120;
    private const int WarmUpRounds = 20;

    private static readonly int[] Sizes = [1_000, 100_000];

    public static async Task RunAsync()
    {
        foreach (var store in Enum.GetValues<Store>())
        {
            await using var rig = await Rig.StartAsync(store);
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = rig.Server.HttpAddress };
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", rig.Server.Key);
            var middles = new Dictionary<int, string>();
            foreach (var size in Sizes)
            {
                middles[size] = await FillAsync(rig, size);
            }

            Console.WriteLine($"{store}, median ms for {Sizes[0]:N0} and {Sizes[1]:N0} products");
            await CompareAsync(http, "first page", _ => "");
            await CompareAsync(http, "middle page", size => $"&pageToken={Uri.EscapeDataString(middles[size])}");
            await CompareAsync(http, "by lower bound", _ => "&order=PRODUCT_ORDER_LOWER_BOUND");
            await CompareAsync(http, "search, 1 in 10", _ => "&query=7.");
            await CompareAsync(http, "search, 1 in all", _ => "&query=p777.");
        }
    }

    /// <summary>Makes a pool, and returns the token of the page half-way down its ranking.</summary>
    private static async Task<string> FillAsync(Rig rig, int size)
    {
        var random = new SeededRandom(size);
        await rig.Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = $"p{size}" } });
        await rig.Client.SubmitRatingsAsync($"p{size}", Enumerable.Range(0, 2 * size).Select(
            row => new RatingEvent { Rater = $"r{random.NextIndex(500)}", Product = $"p{row % size}.", Rating = 1 + random.NextIndex(5) }));
        var token = "";
        for (var passed = 0; passed < size / 2; passed += 500)
        {
            token = (await rig.Client.Products.ListTopProductsAsync(
                new() { Pool = $"p{size}", PageSize = 500, PageToken = token })).NextPageToken;
        }

        return token;
    }

    private static async Task CompareAsync(HttpClient http, string label, Func<int, string> query)
    {
        var times = Sizes.ToDictionary(size => size, _ => new List<double>());
        for (var call = 0; call < Rounds * Sizes.Length; call++)
        {
            var (size, start) = (Sizes[call % Sizes.Length], Stopwatch.GetTimestamp());
            await http.GetStringAsync($"v1/pools/p{size}");
            await http.GetStringAsync($"v1/pools/p{size}/products:top?pageSize=25{query(size)}");
            times[size].Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        var medians = Array.ConvertAll(Sizes, size => times[size].Skip(WarmUpRounds).Order().ElementAt((Rounds - WarmUpRounds) / 2));
        Console.WriteLine($"  {label,-18}{medians[0],8:0.00}{medians[1],8:0.00}   ratio {medians[1] / medians[0]:0.00}");
    }
}
