using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Ogive.Client;

namespace Ogive.Service.Benchmarks.Platform;

internal static class Flood
{
    private const int Quota = 2_000;
    private const int FloodBatch = 100;
    private const int NeighbourCalls = 100;
    private const int Seconds = 5;
    private const int Rounds = 3;

    public static async Task RunAsync()
    {
        await using var deployment = await Deployment.CreateAsync();
        var server = await deployment.StartAsync("serve");
        using var neighbour = Deployment.Connect(server, await deployment.NewTenantAsync(server, "neighbour"));
        using var flooder = Deployment.Connect(server, await deployment.NewTenantAsync(server, "flooder", "--events-per-second", $"{Quota}"));
        Task<List<Call>> Quiet() => SendAsync(neighbour, NeighbourCalls, 10);
        Task<List<Call>> Loud() => SendAsync(flooder, 10 * Quota / FloodBatch, FloodBatch);

        await Task.WhenAll(Quiet(), Loud());
        await Task.WhenAll(Quiet(), Loud());

        // The two conditions take turns, so that a change in the machine's load falls on both.
        List<Call> alone = [], beside = [], flood = [];
        for (var round = 0; round < Rounds; round++)
        {
            alone.AddRange(await Quiet());
            var flooding = Loud();
            beside.AddRange(await Quiet());
            flood.AddRange(await flooding);
        }

        Report("neighbour alone", alone);
        Report("neighbour in flood", beside);
        Console.WriteLine($"p99 in flood / alone: {Quantile(beside, 0.99) / Quantile(alone, 0.99):0.00}");
        Console.WriteLine($"flooder: {string.Join(", ", flood.CountBy(call => call.Status).Select(count => $"{count.Value} {count.Key}"))}");
    }

    /// <summary>Sends on a schedule whatever the answers, so that a stall delays every call that falls due during it.</summary>
    private static async Task<List<Call>> SendAsync(OgiveClient client, int perSecond, int batch)
    {
        var (calls, sending, clock) = (new ConcurrentBag<Call>(), new List<Task>(), Stopwatch.StartNew());
        for (var n = 0; n < perSecond * Seconds; n++)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(((double)n / perSecond) - clock.Elapsed.TotalSeconds, 0)));
            sending.Add(SendOneAsync());
        }

        await Task.WhenAll(sending);
        return [.. calls];

        async Task SendOneAsync()
        {
            var (request, status, started) = (Deployment.Batch(batch), StatusCode.OK, Stopwatch.GetTimestamp());
            try
            {
                await client.Ratings.SubmitRatingsAsync(request);
            }
            catch (RpcException refusal)
            {
                status = refusal.StatusCode;
            }

            calls.Add(new Call(status, Stopwatch.GetElapsedTime(started).TotalMilliseconds));
        }
    }

    private static double Quantile(List<Call> calls, double share) =>
        calls.Select(call => call.Milliseconds).Order().ElementAt((int)(share * (calls.Count - 1)));

    private static void Report(string label, List<Call> calls) => Console.WriteLine(
        $"{label}: {calls.Count} calls, {calls.Count(call => call.Status != StatusCode.OK)} errors, "
        + $"p50 {Quantile(calls, 0.5):0.0} ms, p99 {Quantile(calls, 0.99):0.0} ms");

    private sealed record Call(StatusCode Status, double Milliseconds);
}
