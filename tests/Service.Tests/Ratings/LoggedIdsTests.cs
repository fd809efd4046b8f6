using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Service.Tests.Ratings;

public sealed class LoggedIdsTests
{
    [Fact]
    public void A_filter_forgets_nothing_as_it_grows_and_claims_few_strangers()
    {
        var (filter, random) = (new BloomFilter(), new Random(1));
        var hashes = new ulong[400_000];
        random.NextBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(hashes.AsSpan()));
        var (given, strangers) = (hashes[..300_000], hashes[300_000..]);

        Array.ForEach(given, filter.Add);

        Assert.Equal(given.Length, given.Count(filter.MayContain));
        Assert.InRange(strangers.Count(filter.MayContain), 1, strangers.Length / 40);
    }

    [Theory]
    [EachStore]
    public async Task A_writer_rules_nothing_out_until_wasted_look_ups_have_made_it_read_the_earlier_log(Store engine)
    {
        var pool = await TwinPool.CreateAsync(engine);
        var ratings = TwinPool.Simulated(1_000);
        await pool.RateAsync(ratings);
        var store = new RatingStore(pool.Tenant.Database);
        var logged = new LoggedIds(store, await store.Pools.FindAsync(pool.Tenant.Name, TwinPool.Name));
        int StrangersClaimed() => Enumerable.Range(0, 100).Count(stranger => logged.MayHavePair("r1", $"new{stranger}"));

        logged.NoteMisses(1);
        Assert.Equal(100, StrangersClaimed());

        logged.NoteMisses(1_000);
        await Wait.UntilAsync(() => Task.FromResult(StrangersClaimed() < 20));
        Assert.All(ratings, rating => Assert.True(
            logged.MayHavePair(rating.Rater, rating.Product) && logged.MayHaveRater(rating.Rater) && logged.MayHaveProduct(rating.Product)));
    }

    [Theory]
    [EachStore]
    public async Task A_restarted_writer_still_knows_duplicates_and_replaces_earlier_ratings(Store engine)
    {
        var pool = await TwinPool.CreateAsync(engine);
        var ratings = TwinPool.Simulated(1_500);
        await pool.RateAsync(ratings[..500]);
        var writer = pool.Tenant.Grains.GetGrain<IPoolWriter>(pool.Tenant.Key(TwinPool.Name).ToString());
        await writer.Cast<Orleans.Core.Internal.IGrainManagementExtension>().DeactivateOnIdle();

        foreach (var (round, fresh) in ratings[500..].Chunk(100).Index())
        {
            var earlier = ratings[(50 * round)..(50 * (round + 1))];
            await pool.RateAsync(fresh);
            Assert.All(await pool.SendAsync(earlier), outcome => Assert.Equal(EventStatus.Duplicate, outcome.Status));
            await pool.RateAsync([.. earlier.Select(rating => TwinPool.Event(rating.Rater, rating.Product, 6 - rating.Rating))]);
        }

        await pool.AssertAgreesAsync();
    }
}
