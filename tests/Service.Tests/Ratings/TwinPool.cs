using Ogive.Client;
using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Service.Tests.Ratings;

/// <summary>A pool in the service, and its twin in the library, which is told the same things and says what the service must answer.</summary>
internal sealed class TwinPool(TestTenant tenant, RatingPool twin)
{
    public const string Name = "films";

    public TestTenant Tenant { get; set; } = tenant;

    public OgiveClient Client => new(Tenant.Invoker, RetryPolicy.None);

    public RatingPool Twin => twin;

    public static async Task<TwinPool> CreateAsync(Store store = Store.Sqlite, Pool pool = null, PoolSettings settings = null) =>
        await CreateAsync(await TestTenant.NewAsync(store), pool, settings);

    public static async Task<TwinPool> CreateAsync(TestTenant tenant, Pool pool = null, PoolSettings settings = null)
    {
        var twins = new TwinPool(tenant, new RatingPool(settings ?? new PoolSettings()));
        await twins.Client.Pools.CreatePoolAsync(new() { Pool = new Pool(pool ?? new Pool()) { Name = Name } });
        return twins;
    }

    public static RatingEvent Event(string rater, string product, double rating, long? time = null, string id = null) => new()
    {
        EventId = id ?? Guid.NewGuid().ToString(),
        Rater = rater,
        Product = product,
        Rating = rating,
        Time = EventFields.ToTimestamp(time),
    };

    /// <summary>Simulated ratings by raters r0, r1... of products p0, p1..., each pair once.</summary>
    public static RatingEvent[] Simulated(int count, long seed = 1) =>
    [
        .. RatingSimulator.Simulate(new RatingSimulation { Seed = seed, Ratings = count, Raters = 20 + (count / 25), Products = 40 + (count / 25) })
            .Ratings.Select(rating => Event($"r{rating.Rater}", $"p{rating.Product}", rating.Level + 1, rating.Time)),
    ];

    public async Task<IList<EventOutcome>> SendAsync(params IEnumerable<RatingEvent> ratings) =>
        (await Client.Ratings.SubmitRatingsAsync(new() { Pool = Name, Ratings = { ratings } })).Outcomes;

    public void TellTwin(IEnumerable<RatingEvent> ratings)
    {
        foreach (var rating in ratings)
        {
            _ = rating.Time.ToUnixMilliseconds() is { } time
                ? twin.Rate(rating.Rater, rating.Product, rating.Rating, time)
                : twin.RateOnArrival(
                    rating.Rater, rating.Product, rating.Rating, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        }
    }

    public async Task RateAsync(params RatingEvent[] ratings)
    {
        Assert.All(await SendAsync(ratings), outcome => Assert.Equal(EventStatus.Accepted, outcome.Status));
        TellTwin(ratings);
    }

    public async Task<IList<EventOutcome>> RetractAsync(params IEnumerable<RatingEvent> ratings)
    {
        var request = new RetractRatingsRequest { Pool = Name };
        foreach (var rating in ratings)
        {
            twin.Retract(rating.Rater, rating.Product);
            request.Retractions.Add(new Retraction { Rater = rating.Rater, Product = rating.Product });
        }

        return (await Client.Ratings.RetractRatingsAsync(request)).Outcomes;
    }

    public async Task RefineAsync()
    {
        var job = await Client.WaitForJobAsync(await Client.Pools.RefinePoolAsync(new() { Pool = Name }));
        Assert.True(job.State == JobState.Succeeded, job.Message);
        twin.Refine();
    }

    public Task<Pool> GetAsync() => Client.Pools.GetPoolAsync(new() { Pool = Name }).ResponseAsync;

    public Task<Product> ProductAsync(string id) => Client.Products.GetProductAsync(new() { Pool = Name, Product = id }).ResponseAsync;

    public ValueTask<List<Product>> ProductsAsync() => OgiveClient.AllPagesAsync<Product>(async token =>
    {
        var page = await Client.Products.ListProductsAsync(new() { Pool = Name, PageSize = 100, PageToken = token });
        return (page.Products, page.NextPageToken);
    }).ToListAsync();

    public ValueTask<List<Rater>> RatersAsync() => OgiveClient.AllPagesAsync<Rater>(async token =>
    {
        var page = await Client.Raters.ListRatersAsync(new() { Pool = Name, PageSize = 100, PageToken = token });
        return (page.Raters, page.NextPageToken);
    }).ToListAsync();

    /// <summary>Requires the twin's estimates from the lists and from the grains, and a log that replays to them.</summary>
    public async Task AssertAgreesAsync()
    {
        var (products, raters) = (await ProductsAsync(), await RatersAsync());
        Assert.Equal(twin.Products.Select(product => (product.Id, (long)product.Count)), products.Select(product => (product.Id, product.Count)));
        Assert.Equal(
            twin.Raters.Select(rater => (rater.Id, (long)rater.Count)), raters.Where(rater => !rater.Excluded).Select(rater => (rater.Id, rater.Count)));
        foreach (var product in products)
        {
            AssertClose(twin.Product(product.Id).Quality, product.Quality);
            Assert.Equal(twin.Product(product.Id).Stars, product.Stars, 1e-9);
        }

        foreach (var rater in raters)
        {
            AssertClose(twin.Rater(rater.Id).Leniency, rater.Leniency);
            AssertClose(twin.Rater(rater.Id).Discrimination, rater.Discrimination);
        }

        Assert.Equal(products, (await Client.Products.BatchGetProductsAsync(new() { Pool = Name, Products = { products.Select(p => p.Id) } })).Products);
        Assert.Equal(raters, (await Client.Raters.BatchGetRatersAsync(new() { Pool = Name, Raters = { raters.Select(r => r.Id) } })).Raters);
        Assert.Equal(twin.Model.Version, (await GetAsync()).Model.Version);
        await AssertVerifiesAsync();
    }

    public async Task AssertVerifiesAsync()
    {
        var verification = await Client.Pools.VerifyPoolAsync(new() { Pool = Name });
        Assert.Empty(verification.Problems);
        Assert.NotEqual(0, verification.PosteriorCount);
    }

    private static void AssertClose(Gaussian expected, Estimate actual)
    {
        Assert.Equal(expected.Mean, actual.Mean, 1e-9);
        Assert.Equal(expected.StandardDeviation, actual.Sd, 1e-9);
    }
}
