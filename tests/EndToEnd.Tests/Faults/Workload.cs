using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>One client that makes one call at a time under the default retry policy, and remembers what was acknowledged.</summary>
internal abstract class Workload(OgiveClient client)
{
    /// <summary>A call that the policy gives up on is counted and made again, up to this often, so that the stream stays whole.</summary>
    private const int MaxFailuresOfACall = 20;

    private readonly ConcurrentQueue<(long Start, long End)> calls = [];

    /// <summary>The least time from one call to the next.</summary>
    public TimeSpan Pace { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The failures that got past the retry policy.</summary>
    public ConcurrentQueue<Status> Failures { get; } = [];

    /// <summary>The events acknowledged.</summary>
    public int Events { get; protected set; }

    /// <summary>The events that had landed when their first acknowledgement was lost.</summary>
    public int Duplicates { get; private set; }

    protected OgiveClient Client => client;

    public abstract Task SetUpAsync();

    /// <summary>Requires the service to hold what was acknowledged: all of it, once, and nothing else.</summary>
    public abstract Task CheckAsync();

    public async Task RunAsync(CancellationToken stop)
    {
        using var pace = new PeriodicTimer(Pace);
        while (!stop.IsCancellationRequested && await pace.WaitForNextTickAsync(CancellationToken.None))
        {
            await StepAsync();
        }
    }

    /// <summary>How many calls that began after a timestamp have been acknowledged.</summary>
    public int CallsSince(long timestamp) => calls.Count(call => call.Start > timestamp);

    /// <summary>The longest that a call has waited since a timestamp, with all its retries.</summary>
    public TimeSpan LongestWaitSince(long timestamp) =>
        calls.Where(call => call.End > timestamp).Max(call => Stopwatch.GetElapsedTime(Math.Max(call.Start, timestamp), call.End));

    protected abstract Task StepAsync();

    protected async Task<T> CallAsync<T>(Func<Task<T>> call)
    {
        var start = Stopwatch.GetTimestamp();
        for (var failures = 0; ; failures++)
        {
            try
            {
                var answer = await call();
                calls.Enqueue((start, Stopwatch.GetTimestamp()));
                return answer;
            }
            catch (RpcException failure) when (failures < MaxFailuresOfACall)
            {
                Failures.Enqueue(failure.Status);
                await Task.Delay(Pace);
            }
        }
    }

    protected void Count(IList<EventOutcome> outcomes)
    {
        Assert.All(outcomes, outcome => Assert.True(outcome.Status is EventStatus.Accepted or EventStatus.Duplicate, outcome.Reason));
        Events += outcomes.Count;
        Duplicates += outcomes.Count(outcome => outcome.Status == EventStatus.Duplicate);
    }

    protected ValueTask<List<ResponseEvent>> ReadLogAsync(string bank) => OgiveClient.AllPagesAsync<ResponseEvent>(async token =>
    {
        var page = await client.Responses.ListResponsesAsync(new() { Bank = bank, PageSize = 1_000, PageToken = token });
        return (page.Responses, page.NextPageToken);
    }).ToListAsync();

    protected async Task PublishAsync(Bank bank, int items)
    {
        await client.Banks.CreateBankAsync(new() { Bank = bank });
        var parameters =
            Enumerable.Range(0, items).Select(index => new ItemParameters { Id = $"i{index}", Slope = 1, Intercepts = { InterceptOf(index) } });
        await client.Versions.CreateBankVersionAsync(new() { Bank = bank.Name, Items = { parameters }, Publish = true });
    }

    protected static double InterceptOf(int item) => ((item % 9) - 4) / 2.0;
}
