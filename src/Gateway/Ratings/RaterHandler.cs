using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class RaterHandler(IGrainFactory grains) : RaterService.RaterServiceBase
{
    [Requires(Role.Read)]
    public override async Task<Rater> GetRater(GetRaterRequest request, ServerCallContext context)
    {
        var found = await grains.PoolReader(request.Pool, context).GetRatersAsync(request.Pool, [EventFields.RequireId("rater", request.Rater)]);
        return found.Raters.FirstOrDefault()
            ?? throw new ServiceException(ErrorCode.NotFound, $"Pool '{request.Pool}' has no rater '{request.Rater}'. Ids are case-sensitive.");
    }

    [Requires(Role.Read)]
    public override Task<BatchGetRatersResponse> BatchGetRaters(BatchGetRatersRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).GetRatersAsync(request.Pool, PoolRouting.RequireIds("raters", request.Raters));

    [Requires(Role.Read)]
    public override Task<ListRatersResponse> ListRaters(ListRatersRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListRatersAsync(request);

    [Requires(Role.Admin)]
    public override Task<RaterChange> ExcludeRater(ExcludeRaterRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).SetExcludedAsync(EventFields.RequireId("rater", request.Rater), excluded: true);

    [Requires(Role.Admin)]
    public override Task<RaterChange> ReinstateRater(ReinstateRaterRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).SetExcludedAsync(EventFields.RequireId("rater", request.Rater), excluded: false);

    [Requires(Role.Admin)]
    public override Task<RaterChange> ForgetRater(ForgetRaterRequest request, ServerCallContext context) =>
        grains.PoolWriter(request.Pool, context).ForgetAsync(EventFields.RequireId("rater", request.Rater));
}
