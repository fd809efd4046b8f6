using Ogive.Contracts;
using Ogive.Contracts.Events;

namespace Ogive.Service.Tests.Events;

public sealed class CoalescerTests
{
    [Fact]
    public async Task What_arrives_during_a_batch_goes_together_in_order_up_to_the_limits()
    {
        var (started, release, batches) = (new TaskCompletionSource(), new TaskCompletionSource(), new List<int[]>());
        var coalescer = new Coalescer<string, int, int>(
            async (_, items) =>
            {
                batches.Add(items);
                started.TrySetResult();
                await release.Task;
                return Array.ConvertAll(items, item => -item);
            },
            batchLimit: 3,
            queueLimit: 5);
        var first = coalescer.SubmitAsync("pool", [1]);
        await started.Task;

        Task<ArraySegment<int>>[] calls =
            [first, coalescer.SubmitAsync("pool", [2, 3]), coalescer.SubmitAsync("pool", [4]), coalescer.SubmitAsync("pool", [5, 6])];
        var refusal = await Assert.ThrowsAsync<ServiceException>(() => coalescer.SubmitAsync("pool", [7]));
        release.SetResult();

        Assert.Equal([[-1], [-2, -3], [-4], [-5, -6]], (await Task.WhenAll(calls)).Select(results => results.ToArray()));
        Assert.Equal([[1], [2, 3, 4], [5, 6]], batches);
        Assert.Equal((ErrorCode.ResourceExhausted, true), (refusal.Code, refusal.RetryDelay > TimeSpan.Zero));
    }

    [Fact]
    public async Task A_failed_batch_fails_its_callers_and_not_the_next()
    {
        var coalescer = new Coalescer<string, int, int>((_, items) => items[0] == 0 ? throw new TimeoutException() : Task.FromResult(items), 10, 10);

        await Assert.ThrowsAsync<TimeoutException>(() => coalescer.SubmitAsync("pool", [0]));

        Assert.Equal(1, Assert.Single(await coalescer.SubmitAsync("pool", [1])));
    }
}
