using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Grains.Ratings.Alerts;
using Ogive.Grains.Ratings.Feed;
using Ogive.Grains.Ratings.Refinement;
using Ogive.Grains.Ratings.Writing;
using Ogive.Storage.Ratings;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Ratings.Reading;

[GrainType("pool-reader")]
[StatelessWorker]
[Reentrant]
internal sealed class PoolReaderGrain(RatingStore store) : Grain, IPoolReaderGrain
{
    private readonly PoolListings listings = new(store);
    private readonly AlertListings alerts = new(store);

    public async Task<Pool> GetPoolAsync(string pool) => await listings.ShowAsync(await store.Pools.RequireAsync(KeyOf(pool)));

    public Task<ListPoolsResponse> ListPoolsAsync(ListPoolsRequest request) => listings.PoolsAsync(this.GetPrimaryKeyString(), request);

    public async Task<ListPoolModelsResponse> ListModelsAsync(ListPoolModelsRequest request) =>
        await listings.ModelsAsync(await SightAsync(request.Pool), request);

    public async Task<ListProductsResponse> ListProductsAsync(ListProductsRequest request) =>
        await listings.ProductsAsync(await SightAsync(request.Pool), request);

    public async Task<ListProductsResponse> ListTopProductsAsync(ListTopProductsRequest request) =>
        await listings.TopProductsAsync(await SightAsync(request.Pool), request);

    public async Task<ListCategoriesResponse> ListCategoriesAsync(ListCategoriesRequest request) =>
        await listings.CategoriesAsync(await SightAsync(request.Pool), request);

    public async Task<ProductChanges> ListChangesAsync(ListProductChangesRequest request, bool wait)
    {
        var sight = await SightAsync(request.Pool);
        var page = await new ProductFeed(store, sight).ReadAsync(request);
        if (!wait || page.More || page.Changes.Count > 0)
        {
            return page;
        }

        sight = await Writer(request.Pool).WaitForChangeAsync(sight.Sequence);
        return await new ProductFeed(store, sight).ReadAsync(new(request) { Token = page.NextToken });
    }

    public async Task<ListAlertsResponse> ListAlertsAsync(ListAlertsRequest request) =>
        await alerts.ListAsync(await SightAsync(request.Pool), request);

    public async Task<Alert> GetAlertAsync(GetAlertRequest request) =>
        await alerts.GetAsync(await SightAsync(request.Pool), request);

    public async Task<ListAlertRatingsResponse> ListAlertRatingsAsync(ListAlertRatingsRequest request) =>
        await alerts.RatingsAsync(await SightAsync(request.Pool), request);

    public async Task<AlertChanges> ListAlertChangesAsync(WatchAlertsRequest request, bool wait)
    {
        var sight = await SightAsync(request.Pool);
        var page = await alerts.ChangesAsync(sight, request.Token);
        if (!wait || page.Alerts.Count > 0)
        {
            return page;
        }

        await Writer(request.Pool).WaitForAlertsAsync(sight.Sequence);
        return await alerts.ChangesAsync(await SightAsync(request.Pool), page.NextToken);
    }

    public async Task<ProductHistory> GetHistoryAsync(GetProductHistoryRequest request) =>
        await listings.HistoryAsync(await SightAsync(request.Pool), request);

    public async Task<ListRatersResponse> ListRatersAsync(ListRatersRequest request) =>
        await listings.RatersAsync(await SightAsync(request.Pool), request);

    public Task<PoolVerification> VerifyAsync(string pool)
    {
        var key = KeyOf(pool);
        return Task.Run(() => PoolVerifier.VerifyAsync(store, key));
    }

    public async Task<BatchGetProductsResponse> GetProductsAsync(string pool, string[] ids)
    {
        var glance = await Writer(pool).LookAsync([], ids);
        var products = await Task.WhenAll(ids.Select((id, index) => Product(pool, id).GetAsync(glance.Sight, glance.ProductStamps[index])));
        return new BatchGetProductsResponse { Products = { products.OfType<Product>() }, Unknown = { ids.Where((_, index) => products[index] is null) } };
    }

    public async Task<BatchGetRatersResponse> GetRatersAsync(string pool, string[] ids)
    {
        var glance = await Writer(pool).LookAsync(ids, []);
        var raters = await Task.WhenAll(ids.Select((id, index) => Rater(pool, id).GetAsync(glance.Sight, glance.RaterStamps[index])));
        return new BatchGetRatersResponse { Raters = { raters.OfType<Rater>() }, Unknown = { ids.Where((_, index) => raters[index] is null) } };
    }

    public Task<Product?> WaitForProductAsync(string pool, string id, long sequence) => Product(pool, id).WaitAsync(sequence);

    public async Task<PredictRatingsResponse> PredictAsync(PredictRatingsRequest request)
    {
        var byRater = request.Pairs.Index().GroupBy(pair => pair.Item.Rater).ToArray();
        string[] products = [.. request.Pairs.Select(pair => pair.Product).Distinct()];
        var glance = await Writer(request.Pool).LookAsync(Array.ConvertAll(byRater, pairs => pairs.Key), products);
        var beliefs = (await Task.WhenAll(
                products.Select((id, index) => Product(request.Pool, id).GetBeliefAsync(glance.Sight, glance.ProductStamps[index]))))
            .ToDictionary(belief => belief.Id);

        var predictions = new Prediction[request.Pairs.Count];
        await Task.WhenAll(byRater.Select(async (pairs, index) =>
        {
            var answers = await Rater(request.Pool, pairs.Key)
                .PredictAsync(glance.Sight, glance.RaterStamps[index], [.. pairs.Select(pair => beliefs[pair.Item.Product])]);
            foreach (var (pair, answer) in pairs.Zip(answers))
            {
                predictions[pair.Index] = answer;
            }
        }));
        return new PredictRatingsResponse { Predictions = { predictions } };
    }

    private ResourceKey KeyOf(string pool) => new(this.GetPrimaryKeyString(), pool);

    private async Task<PoolSight> SightAsync(string pool) => (await Writer(pool).LookAsync([], [])).Sight;

    private IPoolWriter Writer(string pool) => GrainFactory.GetGrain<IPoolWriter>(KeyOf(pool).ToString());

    private IProductGrain Product(string pool, string id) => GrainFactory.GetGrain<IProductGrain>(KeyOf(pool).Member(id));

    private IRaterGrain Rater(string pool, string id) => GrainFactory.GetGrain<IRaterGrain>(KeyOf(pool).Member(id));
}
