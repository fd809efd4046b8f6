using Ogive.Client;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.EndToEnd.Tests.Faults;

/// <summary>
/// Simulated ratings of one pool, whose estimates must equal those of the library on the acknowledged ratings.
/// A rating that was lost, repeated or moved would change them.
/// </summary>
/// <param name="refines">Whether the pool is refined again and again meanwhile.</param>
internal sealed class RatingWorkload(OgiveClient client, string pool, int seed, bool refines = false) : Workload(client)
{
    private const int Products = 199;

    private readonly Random random = new(seed);
    private readonly RatingPool twin = new();
    private Job refinement;

    public int BatchSize { get; init; } = 20;

    public int Refinements { get; private set; }

    public override Task SetUpAsync() => Client.Pools.CreatePoolAsync(new() { Pool = new() { Name = pool } }).ResponseAsync;

    public override async Task CheckAsync()
    {
        if (refines)
        {
            // A refinement's result depends on the ratings alone, so the last makes up for the moments at which the others came.
            await Client.WaitForJobAsync(await Client.Pools.RefinePoolAsync(new() { Pool = pool }));
            Assert.All((await Client.Jobs.ListJobsAsync(new() { Pool = pool })).Jobs, job =>
                Assert.True(job.State == JobState.Succeeded, $"{job}"));
            twin.Refine();
        }

        var stored = await Client.Pools.GetPoolAsync(new() { Pool = pool });
        var products = (await Client.Products.ListProductsAsync(new() { Pool = pool, PageSize = Products })).Products;
        Assert.Equal((Events, Events), (stored.RatingCount, stored.Record.RatingCount));
        Assert.Equal(twin.Products.Select(product => (product.Id, (long)product.Count)), products.Select(product => (product.Id, product.Count)));
        Assert.All(products, product => Assert.Equal(twin.Product(product.Id).Quality.Mean, product.Quality.Mean, 1e-9));
    }

    /// <summary>No pair of rater and product comes twice.</summary>
    private RatingEvent[] NextBatch() =>
    [
        .. from index in Enumerable.Range(Events, BatchSize)
           let rater = index / 30
           let product = ((rater * 17) + (index % 30 * 6)) % Products
           select new RatingEvent
           {
               EventId = $"{index}",
               Rater = $"r{rater}",
               Product = $"p{product}",
               Rating = Math.Clamp((product % 3) + (rater % 2) + random.Next(4), 1, 5),
           },
    ];

    protected override async Task StepAsync()
    {
        var batch = NextBatch();
        Count((await CallAsync(() => Client.Ratings.SubmitRatingsAsync(new() { Pool = pool, Ratings = { batch } }).ResponseAsync)).Outcomes);
        Array.ForEach(batch, rating => twin.Rate(rating.Rater, rating.Product, rating.Rating));
        if (refines && Events % (10 * BatchSize) == 0)
        {
            await KeepRefiningAsync();
        }
    }

    private async Task KeepRefiningAsync()
    {
        if (refinement is { EndTime: null })
        {
            refinement = await CallAsync(() => Client.Jobs.GetJobAsync(new() { Job = refinement.Id }).ResponseAsync);
            Assert.True(refinement.EndTime is null || refinement.State == JobState.Succeeded, $"{refinement}");
            Refinements += refinement.EndTime is null ? 0 : 1;
        }
        else
        {
            refinement = await CallAsync(() => Client.Pools.RefinePoolAsync(new() { Pool = pool }).ResponseAsync);
        }
    }
}
