using CsCheck;
using Microsoft.Extensions.Time.Testing;
using Ogive.Gateway.Limits;

namespace Ogive.Service.Tests.Limits;

public sealed class RateBucketTests
{
    private const int LargestBatch = 500;

    [Fact]
    public void No_more_passes_than_the_rate_with_two_seconds_of_burst_and_one_batch() => ForAll((rate, calls) =>
    {
        var time = new FakeTimeProvider();
        var (bucket, admitted) = (new RateBucket(time), 0);
        foreach (var (count, pause) in calls)
        {
            time.Advance(TimeSpan.FromMilliseconds(pause));
            admitted += bucket.Take(count, rate) is null ? count : 0;
        }

        Assert.InRange(admitted, calls[0].Count, (rate * (2 + (calls.Sum(call => call.Pause) / 1e3))) + LargestBatch);
    });

    [Fact]
    public void A_caller_who_waits_as_told_is_admitted() => ForAll((rate, calls) =>
    {
        var time = new FakeTimeProvider();
        var bucket = new RateBucket(time);
        foreach (var (count, _) in calls)
        {
            if (bucket.Take(count, rate) is { } delay)
            {
                time.Advance(delay);
                Assert.Null(bucket.Take(count, rate));
            }
        }
    });

    /// <summary>Checks 100 rates, each with its calls: a number of events, after a pause in milliseconds.</summary>
    private static void ForAll(Action<int, (int Count, int Pause)[]> check) =>
        Gen.Select(Gen.Int[1, 2_000], Gen.Select(Gen.Int[1, LargestBatch], Gen.Int[0, 300]).Array[1, 200]).Array[100]
            .Sample(cases => Array.ForEach(cases, one => check(one.Item1, one.Item2)), seed: "0000000000a1", iter: 1);
}
