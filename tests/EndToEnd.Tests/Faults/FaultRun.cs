using System.Diagnostics;
using Grpc.Core;
using Ogive.Client;

namespace Ogive.EndToEnd.Tests.Faults;

internal enum Fault
{
    KillSilo,
    KillTwoSilos,
    KillGateway,
    FreezeSilo,
    KillPostgres,
    RollingRestart,
}

/// <param name="Waits">Each workload's longest, in seconds and with retries: from the fault, or for PostgreSQL from its return.</param>
/// <param name="Failures">Those that got past the retry policy.</param>
/// <param name="OtherExits">Servers that exited although the fault was not theirs.</param>
internal sealed record Recovery(Fault Fault, double[] Waits, List<Status> Failures, int OtherExits);

/// <summary>A cluster under load, to which faults are done one at a time. The seed picks the data, the victims and the moments.</summary>
internal sealed class FaultRun : IAsyncDisposable
{
    /// <summary>Enough for a session to end and the next to start.</summary>
    private const int CallsToRecover = 8;

    private readonly CancellationTokenSource stop = new(TimeSpan.FromHours(1));
    private readonly ProcessCluster cluster;
    private readonly Random random;
    private Task[] running = [];

    private FaultRun(ProcessCluster cluster, int seed)
    {
        (this.cluster, random) = (cluster, new Random(seed));
        var client = new OgiveClient(cluster.Invoker, RetryPolicy.Default);
        Workloads =
        [
            new RatingWorkload(client, "teas", random.Next()),

            // With a call nearly always in hand, this one is the likeliest to lose an acknowledgement after its commit.
            new RatingWorkload(client, "kettles", random.Next()) { BatchSize = 2, Pace = TimeSpan.FromMilliseconds(10) },
            new RatingWorkload(client, "pots", random.Next(), refines: true),
            new ResponseWorkload(client, random.Next()),
            new SessionWorkload(client, "maths", random.Next()),
            new SessionWorkload(client, "words", random.Next()),
        ];
    }

    public Workload[] Workloads { get; }

    /// <summary>PostgreSQL stays down until that has been noticed, and then for a random time up to this.</summary>
    public TimeSpan LongestOutage { get; set; }

    public static async Task<FaultRun> PrepareAsync(int seed) => new(await ProcessCluster.PrepareAsync(), seed);

    public async Task StartAsync()
    {
        await cluster.StartAsync();
        await Task.WhenAll(Workloads.Select(workload => workload.SetUpAsync()));
        running = [.. Workloads.Select(workload => Task.Run(() => workload.RunAsync(stop.Token)))];
        await FlowAsync();
    }

    /// <summary>Does a fault, and returns once all servers are ready and every workload flows.</summary>
    public async Task<Recovery> InjectAsync(Fault fault)
    {
        await Task.Delay(random.Next(500));
        var (since, earlier) = (Stopwatch.GetTimestamp(), Array.ConvertAll(Workloads, workload => workload.Failures.Count));
        ServerProcess[] victims = [.. fault == Fault.KillGateway ? cluster.Gateways : cluster.Silos];
        random.Shuffle(victims);
        victims = victims[..(fault switch { Fault.KillTwoSilos => 2, Fault.KillPostgres or Fault.RollingRestart => 0, _ => 1 })];
        switch (fault)
        {
            case Fault.FreezeSilo:
                await FreezeAsync(victims[0]);
                break;
            case Fault.KillPostgres:
                await InterruptPostgresAsync();
                since = Stopwatch.GetTimestamp();
                break;
            case Fault.RollingRestart:
                await RestartEachAsync();
                break;
            default:
                // The survivors must carry the load before anything is replaced.
                await Task.WhenAll(victims.Select(victim => victim.KillAsync()));
                await FlowAsync();
                break;
        }

        var starts = await cluster.MendAsync();
        await FlowAsync();
        return new Recovery(
            fault,
            Array.ConvertAll(Workloads, workload => workload.LongestWaitSince(since).TotalSeconds),
            [.. Workloads.SelectMany((workload, index) => workload.Failures.Skip(earlier[index]))],
            starts - victims.Length);
    }

    /// <summary>Stops the load, and requires every acknowledged event once, every job finished, and a clean <c>ogive verify</c>.</summary>
    public async Task CheckAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(running);
        await Task.WhenAll(Workloads.Select(workload => workload.CheckAsync()));
        var verified = await Tool.JsonAsync(["verify", .. cluster.Gateways[0].Flags]);
        Assert.Equal((3, 3), (verified.GetProperty("pools").GetArrayLength(), verified.GetProperty("banks").GetArrayLength()));
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await cluster.DisposeAsync();
        stop.Dispose();
        foreach (var (index, server) in cluster.Servers.Index())
        {
            TestContext.Current.AddAttachment($"{server.StartInfo.ArgumentList[0]}-{index}.log", server.Log);
        }
    }

    private async Task FlowAsync()
    {
        var since = Stopwatch.GetTimestamp();
        await Wait.UntilAsync(async () =>
        {
            await Task.WhenAll(running.Where(workload => workload.IsFaulted));
            return Workloads.All(workload => workload.CallsSince(since) >= CallsToRecover);
        });
    }

    /// <summary>On waking, the silo still has its grains and their calls in hand, while others have taken their place.</summary>
    private async Task FreezeAsync(ServerProcess silo)
    {
        await silo.SignalAsync("STOP");
        await Wait.UntilAsync(() => cluster.IsDeclaredDeadAsync(silo));
        await FlowAsync();
        await silo.SignalAsync("CONT");
        Assert.Equal(1, await silo.WaitForExitAsync());
    }

    private async Task InterruptPostgresAsync()
    {
        await cluster.Postgres.KillAsync();
        using var impatient = new OgiveClient(cluster.Invoker, RetryPolicy.None);
        var refusal = await Assert.ThrowsAsync<RpcException>(() =>
            impatient.SubmitRatingsAsync("teas", [new() { Rater = "never", Product = "stored", Rating = 1 }]));
        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        foreach (var server in cluster.Servers)
        {
            await Wait.UntilAsync(async () => !await server.AnswersAsync("/health/ready"));
            Assert.True(await server.AnswersAsync("/health/live"));
        }

        await Task.Delay(LongestOutage * random.NextDouble());
        await cluster.Postgres.RestartAsync();
    }

    private async Task RestartEachAsync()
    {
        foreach (var server in cluster.Servers)
        {
            Assert.Equal(0, await server.StopAsync());
            await server.RestartAsync();
        }
    }
}
