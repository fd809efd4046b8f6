using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class ProductHandler(IGrainFactory grains) : ProductService.ProductServiceBase
{
    private const int MaxTitleBytes = 1_024;

    [Requires(Role.Read)]
    public override async Task<Product> GetProduct(GetProductRequest request, ServerCallContext context)
    {
        var found = await grains.PoolReader(request.Pool, context).GetProductsAsync(request.Pool, [EventFields.RequireId("product", request.Product)]);
        return found.Products.FirstOrDefault()
            ?? throw new ServiceException(ErrorCode.NotFound, $"Pool '{request.Pool}' has no product '{request.Product}'. Ids are case-sensitive.");
    }

    [Requires(Role.Read)]
    public override Task<BatchGetProductsResponse> BatchGetProducts(BatchGetProductsRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).GetProductsAsync(request.Pool, PoolRouting.RequireIds("products", request.Products));

    [Requires(Role.Read)]
    public override Task<ListProductsResponse> ListProducts(ListProductsRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListProductsAsync(request);

    [Requires(Role.Read)]
    public override Task<ListProductsResponse> ListTopProducts(ListTopProductsRequest request, ServerCallContext context)
    {
        EventFields.CheckText("query", request.Query).OrRefuse();
        EventFields.CheckText("category", request.Category).OrRefuse();
        return grains.PoolReader(request.Pool, context).ListTopProductsAsync(request);
    }

    [Requires(Role.Read)]
    public override async Task WatchProduct(GetProductRequest request, IServerStreamWriter<Product> responseStream, ServerCallContext context)
    {
        var reader = grains.PoolReader(request.Pool, context);
        EventFields.RequireId("product", request.Product);
        for (var sent = -1L; ;)
        {
            if (await reader.WaitForProductAsync(request.Pool, request.Product, sent).WaitAsync(context.CancellationToken) is { } product)
            {
                await responseStream.WriteAsync(product, context.CancellationToken);
                sent = product.Sequence;
            }
        }
    }

    [Requires(Role.Read)]
    public override Task<ProductHistory> GetProductHistory(GetProductHistoryRequest request, ServerCallContext context)
    {
        (EventFields.CheckId("product", request.Product) ?? EventFields.CheckTime("start_time", request.StartTime)).OrRefuse();
        return grains.PoolReader(request.Pool, context).GetHistoryAsync(request);
    }

    [Requires(Role.Write)]
    public override async Task<Empty> SetProductTitles(SetProductTitlesRequest request, ServerCallContext context)
    {
        context.Admit("titles", request.Titles.Count);
        foreach (var (product, title) in request.Titles)
        {
            (EventFields.CheckId("product", product) ?? EventFields.CheckText("title", title, MaxTitleBytes)).OrRefuse();
        }

        await grains.PoolWriter(request.Pool, context).SetTitlesAsync(request);
        return new Empty();
    }
}
