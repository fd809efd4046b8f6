using Ogive.Client;
using Ogive.V1;
using Orleans.Runtime;

namespace Ogive.Service.Tests.Ratings;

public sealed class HotProductTests
{
    private const int Writers = 64;
    private const int RatingsEach = 10;

    [Fact]
    public async Task Concurrent_writers_on_two_silos_are_each_counted_once_and_read_their_own_writes()
    {
        var cluster = await TwoSilos.SharedAsync();
        var pool = await TwinPool.CreateAsync(await cluster.Gateway.NewTenantAsync());
        OgiveClient[] gateways = [pool.Client, new((pool.Tenant with { Host = cluster.OtherGateway }).Invoker, RetryPolicy.None)];
        var acknowledged = 0;

        await Task.WhenAll(Enumerable.Range(0, Writers).Select(writer => Task.Run(async () =>
        {
            var (writeTo, readFrom) = (gateways[writer % 2], gateways[1 - (writer % 2)]);
            for (var turn = 0; turn < RatingsEach; turn++)
            {
                var request = new SubmitRatingsRequest { Pool = TwinPool.Name, Ratings = { TwinPool.Event($"r{writer}.{turn}", "hot", 1 + (turn % 5)) } };
                var twice = await Task.WhenAll(gateways.Select(gateway => gateway.Ratings.SubmitRatingsAsync(request).ResponseAsync));
                Assert.Equal([EventStatus.Accepted, EventStatus.Duplicate], twice.Select(answer => answer.Outcomes[0].Status).Order());
                var atLeast = Interlocked.Increment(ref acknowledged);

                var hot = await readFrom.Products.GetProductAsync(new() { Pool = TwinPool.Name, Product = "hot" });
                Assert.InRange(hot.Count, atLeast, Writers * RatingsEach);
                Assert.Equal(1, (await writeTo.Raters.GetRaterAsync(new() { Pool = TwinPool.Name, Rater = $"r{writer}.{turn}" })).Count);
            }
        })));

        var hot = await pool.ProductAsync("hot");
        Assert.Equal((Writers * RatingsEach, 3), (hot.Count, hot.MeanRating));
        await pool.AssertVerifiesAsync();

        var grains = await pool.Tenant.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        var raters = grains.Where(grain => $"{grain.GrainId}".StartsWith($"rater/{pool.Tenant.Name}/", StringComparison.Ordinal));
        Assert.Equal(2, raters.DistinctBy(grain => grain.SiloAddress).Count());
    }

    [Fact]
    public async Task A_stream_on_two_silos_gives_the_librarys_estimates_and_predictions()
    {
        var pool = await TwinPool.CreateAsync(await (await TwoSilos.SharedAsync()).Gateway.NewTenantAsync());
        await pool.RateAsync(TwinPool.Simulated(1_500));
        await pool.RefineAsync();

        var pairs = Enumerable.Range(0, 20).Select(index => new RatingPair { Rater = $"r{index}", Product = $"p{index}" });
        var predictions = (await pool.Client.Ratings.PredictRatingsAsync(new() { Pool = TwinPool.Name, Pairs = { pairs } })).Predictions;

        await pool.AssertAgreesAsync();
        Assert.Equal(pairs.Select(pair => pool.Twin.Predict(pair.Rater, pair.Product)), predictions.Select(each => each.Probabilities.ToArray()));
    }
}
