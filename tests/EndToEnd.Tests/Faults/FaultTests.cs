using Grpc.Core;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>Silos give each other up by the clock, so these tests have the machine to themselves.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(FaultTests))]
public sealed class FaultTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Each_kind_of_fault_once_loses_nothing_and_repeats_nothing() =>
        await RunAsync(seed: 1, TimeSpan.Zero, [Fault.RollingRestart, Fault.KillSilo, Fault.KillGateway, Fault.KillPostgres, Fault.FreezeSilo]);

    /// <summary>Takes up to half an hour. The variable FAULT_SEED chooses another run.</summary>
    [Fact(Explicit = true)]
    [Trait("Run", "OnRequest")]
    public async Task Sixty_faults_in_a_random_order_lose_nothing_and_repeat_nothing()
    {
        var seed = int.Parse(Environment.GetEnvironmentVariable("FAULT_SEED") ?? "1", null);
        Fault[] faults = [.. Enum.GetValues<Fault>().SelectMany(fault => Enumerable.Repeat(fault, 10))];
        new Random(seed).Shuffle(faults);
        await RunAsync(seed, longestOutage: TimeSpan.FromSeconds(20), faults);
    }

    private async Task RunAsync(int seed, TimeSpan longestOutage, Fault[] faults)
    {
        await using var run = await FaultRun.PrepareAsync(seed);
        run.LongestOutage = longestOutage;
        await run.StartAsync();
        List<Recovery> recoveries = [];
        foreach (var fault in faults)
        {
            var recovery = await run.InjectAsync(fault);
            recoveries.Add(recovery);
            var waits = string.Join(' ', recovery.Waits.Select(wait => $"{wait:0.0}"));
            output.WriteLine($"{DateTime.UtcNow:T} {fault}: {waits} s, {recovery.OtherExits} other exits. {string.Join(' ', recovery.Failures)}");
        }

        await run.CheckAsync();
        Report(recoveries, run.Workloads);

        // A slow machine may outlast a client's patience, but no fault may look to a client like anything but a passing one.
        Assert.All(recoveries.SelectMany(recovery => recovery.Failures), failure => Assert.Equal(StatusCode.Unavailable, failure.StatusCode));
        Assert.All(recoveries.Where(recovery => recovery.Fault == Fault.RollingRestart), recovery => Assert.Empty(recovery.Failures));
        Assert.All(recoveries.Where(recovery => recovery.Fault == Fault.KillPostgres), recovery => Assert.Equal(0, recovery.OtherExits));
    }

    private void Report(List<Recovery> recoveries, Workload[] workloads)
    {
        output.WriteLine("| Fault | Times | Median wait | Longest wait | Errors past the retry policy | Other exits |");
        foreach (var kind in recoveries.GroupBy(recovery => recovery.Fault).OrderBy(kind => kind.Key))
        {
            var waits = kind.Select(recovery => recovery.Waits.Max()).Order().ToList();
            output.WriteLine(
                $"| {kind.Key} | {waits.Count} | {(waits[(waits.Count - 1) / 2] + waits[waits.Count / 2]) / 2:0.0} s | {waits[^1]:0.0} s "
                + $"| {kind.Sum(recovery => recovery.Failures.Count)} | {kind.Sum(recovery => recovery.OtherExits)} |");
        }

        foreach (var kind in workloads.GroupBy(workload => workload.GetType().Name))
        {
            output.WriteLine($"{kind.Key}: {kind.Sum(each => each.Events):N0} events, {kind.Sum(each => each.Duplicates):N0} duplicates.");
        }

        output.WriteLine($"Refinements: {workloads.OfType<RatingWorkload>().Sum(each => each.Refinements)}.");
        output.WriteLine($"Scheduled jobs: {workloads.OfType<ResponseWorkload>().Sum(each => each.Jobs)}.");
    }
}
