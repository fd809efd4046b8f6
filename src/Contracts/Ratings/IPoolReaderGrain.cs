using Ogive.V1;

namespace Ogive.Contracts.Ratings;

/// <summary>
/// Answers a tenant's questions about its pools, on whichever silo they arrive: those about given raters and products
/// through their grains, and lists from the store. Its key is the tenant. Pool names and ids have passed the gateway's checks.
/// </summary>
[Alias("ogive.PoolReader")]
public interface IPoolReaderGrain : IGrainWithStringKey
{
    [Alias("GetPool")]
    Task<Pool> GetPoolAsync(string pool);

    [Alias("ListPools")]
    Task<ListPoolsResponse> ListPoolsAsync(ListPoolsRequest request);

    [Alias("ListModels")]
    Task<ListPoolModelsResponse> ListModelsAsync(ListPoolModelsRequest request);

    [Alias("Verify")]
    [ResponseTimeout("01:00:00")]
    Task<PoolVerification> VerifyAsync(string pool);

    [Alias("GetProducts")]
    Task<BatchGetProductsResponse> GetProductsAsync(string pool, string[] ids);

    /// <summary>Returns the product once it has changed after <paramref name="sequence"/>, or null if it has not within some seconds.</summary>
    [Alias("WaitForProduct")]
    Task<Product?> WaitForProductAsync(string pool, string id, long sequence);

    [Alias("ListProducts")]
    Task<ListProductsResponse> ListProductsAsync(ListProductsRequest request);

    [Alias("ListTopProducts")]
    Task<ListProductsResponse> ListTopProductsAsync(ListTopProductsRequest request);

    [Alias("ListCategories")]
    Task<ListCategoriesResponse> ListCategoriesAsync(ListCategoriesRequest request);

    /// <param name="wait">Whether to wait some seconds for a change, where the token has seen them all.</param>
    [Alias("ListChanges")]
    Task<ProductChanges> ListChangesAsync(ListProductChangesRequest request, bool wait);

    [Alias("ListAlerts")]
    Task<ListAlertsResponse> ListAlertsAsync(ListAlertsRequest request);

    [Alias("GetAlert")]
    Task<Alert> GetAlertAsync(GetAlertRequest request);

    [Alias("ListAlertRatings")]
    Task<ListAlertRatingsResponse> ListAlertRatingsAsync(ListAlertRatingsRequest request);

    /// <param name="wait">Whether to wait some seconds for a change, where the token has seen them all.</param>
    [Alias("ListAlertChanges")]
    Task<AlertChanges> ListAlertChangesAsync(WatchAlertsRequest request, bool wait);

    [Alias("GetHistory")]
    Task<ProductHistory> GetHistoryAsync(GetProductHistoryRequest request);

    [Alias("GetRaters")]
    Task<BatchGetRatersResponse> GetRatersAsync(string pool, string[] ids);

    [Alias("ListRaters")]
    Task<ListRatersResponse> ListRatersAsync(ListRatersRequest request);

    [Alias("Predict")]
    Task<PredictRatingsResponse> PredictAsync(PredictRatingsRequest request);
}

public static class PoolGrains
{
    public static IPoolGrain Pool(this IGrainFactory grains, ResourceKey pool) => grains.GetGrain<IPoolGrain>(pool.ToString());

    public static IPoolReaderGrain PoolReader(this IGrainFactory grains, string tenant) => grains.GetGrain<IPoolReaderGrain>(tenant);
}
