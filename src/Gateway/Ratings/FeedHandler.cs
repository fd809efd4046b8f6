using Grpc.Core;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class FeedHandler(IGrainFactory grains) : FeedService.FeedServiceBase
{
    [Requires(Role.Read)]
    public override Task<ProductChanges> ListProductChanges(
        ListProductChangesRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListChangesAsync(request, wait: false);

    [Requires(Role.Read)]
    public override async Task WatchProductChanges(
        ListProductChangesRequest request,
        IServerStreamWriter<ProductChanges> responseStream,
        ServerCallContext context)
    {
        var reader = grains.PoolReader(request.Pool, context);
        for (var upToDate = false; ;)
        {
            var page = await reader.ListChangesAsync(request, wait: upToDate).WaitAsync(context.CancellationToken);
            if (!upToDate || page.More || page.Changes.Count > 0)
            {
                await responseStream.WriteAsync(page, context.CancellationToken);
            }

            (request, upToDate) = (new(request) { Token = page.NextToken }, !page.More);
        }
    }
}
