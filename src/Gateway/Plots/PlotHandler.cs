using Google.Api;
using Google.Protobuf;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Gateway.Ratings;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Plots;

internal sealed class PlotHandler(IGrainFactory grains) : PlotService.PlotServiceBase
{
    private const int DefaultProducts = 10;
    private const int MaxProducts = 200;

    [Requires(Role.Read)]
    public override async Task<HttpBody> PlotStars(PlotStarsRequest request, ServerCallContext context)
    {
        EventFields.RequireAtMost("products", request.Products.Count, MaxProducts);
        if (request.Limit is < 0 or > MaxProducts)
        {
            throw ServiceException.Invalid("limit", $"A plot cannot hold {request.Limit:N0} products. Ask for 1 to {MaxProducts}.");
        }

        var pool = await grains.PoolReader(request.Pool, context).GetPoolAsync(request.Pool);
        var products = request.Products.Count > 0 ? await NamedAsync(request, context) : await BestAsync(request, context);
        var plot = new StarPlot(pool, products, request.Dark ? Palette.Dark : Palette.Light);
        context.GetHttpContext().Response.Headers.ContentSecurityPolicy = "default-src 'none'";
        var svg = request.Bare ? plot.Bare() : plot.Labelled();
        return new HttpBody { ContentType = "image/svg+xml", Data = ByteString.CopyFromUtf8($"{svg}\n") };
    }

    private async Task<IReadOnlyList<Product>> BestAsync(PlotStarsRequest request, ServerCallContext context)
    {
        var size = request.Limit == 0 ? DefaultProducts : request.Limit;
        EventFields.CheckText("category", request.Category).OrRefuse();
        var page = new ListTopProductsRequest
        {
            Pool = request.Pool,
            PageSize = size,
            MinCount = request.MinCount,
            Category = request.Category,
        };
        var best = await grains.PoolReader(request.Pool, context).ListTopProductsAsync(page);

        // A ranking is by quality, which a plot does not show.
        return [.. best.Products.OrderByDescending(product => product.Stars)];
    }

    private async Task<IReadOnlyList<Product>> NamedAsync(PlotStarsRequest request, ServerCallContext context)
    {
        var found = await grains.PoolReader(request.Pool, context)
            .GetProductsAsync(request.Pool, PoolRouting.RequireIds("products", request.Products));
        if (found.Unknown is [var unknown, ..])
        {
            throw new ServiceException(
                ErrorCode.NotFound, $"Pool '{request.Pool}' has no product '{unknown}'. Ids are case-sensitive.");
        }

        return [.. found.Products.Where(product => !product.Hidden)];
    }
}
