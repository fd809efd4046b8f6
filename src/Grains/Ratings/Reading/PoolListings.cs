using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Grains.Ratings.Messages;
using Ogive.Storage.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Reading;

/// <summary>The reads that range over many rows, and so come from the store, not from grains.</summary>
internal sealed class PoolListings(RatingStore store)
{
    private const int MaxPools = 200;
    private const int MaxHistory = 100_000;

    public async Task<Pool> ShowAsync(PoolRecord pool)
    {
        var models = await store.Pools.ListModelsAsync(pool.Scope, pool.Sequence + 1, limit: 1);
        var shown = pool.ToMessage(models.FirstOrDefault());
        shown.OpenAlertCount = await store.Alerts.CountOpenAsync(pool.Scope);
        return shown;
    }

    public async Task<ListPoolsResponse> PoolsAsync(string tenant, ListPoolsRequest request)
    {
        var size = Paging.Size(request.PageSize, MaxPools);
        var pools = await store.Pools.ListAsync(tenant, Paging.After(request.PageToken, ""), size + 1);
        var page = new ListPoolsResponse { NextPageToken = Paging.Trim(pools, size, pool => pool.Name) };
        foreach (var pool in pools)
        {
            page.Pools.Add(await ShowAsync(pool));
        }

        return page;
    }

    public async Task<ListPoolModelsResponse> ModelsAsync(PoolSight pool, ListPoolModelsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var models = await store.Pools.ListModelsAsync(pool.Scope, Paging.After(request.PageToken, long.MaxValue), size + 1);
        return new() { NextPageToken = Paging.Trim(models, size, model => model.Sequence), Models = { models.Select(model => model.ToMessage()) } };
    }

    public async Task<ListProductsResponse> ProductsAsync(PoolSight pool, ListProductsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var products = await store.Products.ListAsync(pool.Scope, Paging.After(request.PageToken, ""), size + 1);
        return new() { NextPageToken = Paging.Trim(products, size, product => product.Id), Products = { products.Select(pool.View.Show) } };
    }

    public async Task<ListRatersResponse> RatersAsync(PoolSight pool, ListRatersRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var raters = await store.Raters.ListAsync(pool.Scope, Paging.After(request.PageToken, ""), size + 1);
        return new() { NextPageToken = Paging.Trim(raters, size, rater => rater.Id), Raters = { raters.Select(pool.View.Show) } };
    }

    public async Task<ListProductsResponse> TopProductsAsync(PoolSight pool, ListTopProductsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var after = Paging.After(request.PageToken, RankingKey.Top);
        var byLowerBound = request.Order == ProductOrder.LowerBound;
        var query = new RankingQuery(
            byLowerBound, pool.View.RanksInReverse, request.MinCount, request.Query, after, size + 1);
        var ranked = await store.Products.RankAsync(pool.Scope, query with { Category = request.Category });
        return new() { NextPageToken = Paging.Trim(ranked, size, place => place.Key), Products = { ranked.Select(place => pool.View.Show(place.Product)) } };
    }

    public async Task<ListCategoriesResponse> CategoriesAsync(PoolSight pool, ListCategoriesRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var found = await store.Catalogue.ListCategoriesAsync(
            pool.Scope, Paging.After(request.PageToken, ""), size + 1);
        return new()
        {
            NextPageToken = Paging.Trim(found, size, category => category.Name),
            Categories = { found.Select(each => new Category { Name = each.Name, ProductCount = each.Products }) },
        };
    }

    public async Task<ProductHistory> HistoryAsync(PoolSight pool, GetProductHistoryRequest request)
    {
        var steps = Paging.Size(request.MaxSteps, byDefault: 200, field: "max_steps");
        var movers = Paging.Size(request.MaxMovers, limit: 100, byDefault: 10, field: "max_movers");
        var start = request.StartTime.ToUnixMilliseconds() ?? long.MinValue;
        var row = (await store.Products.FindAsync(pool.Scope, [request.Product])).FirstOrDefault();
        if (row?.MergedInto is { } survivor)
        {
            return await HistoryAsync(pool, new GetProductHistoryRequest(request) { Product = survivor });
        }

        if (row is { Deleted: true })
        {
            return new ProductHistory();
        }

        var moves = (await store.Log.ReadMovesAsync(pool.Scope, request.Product, pool.Sequence, MaxHistory))
            .FindAll(move => move.Quality is not null && move.Happened >= start);

        // The newest comes first, so it is always among the steps.
        var shown = Math.Min(steps, moves.Count);
        var spaced = Enumerable.Range(0, shown).Select(step => moves[(int)((long)step * (moves.Count - 1) / Math.Max(1, shown - 1))]);
        return new ProductHistory
        {
            Steps = { spaced.Reverse().Select(pool.View.Show) },
            Movers = { moves.OrderByDescending(move => Math.Abs(move.Shift.GetValueOrDefault())).Take(movers).Select(pool.View.Show) },
        };
    }
}
