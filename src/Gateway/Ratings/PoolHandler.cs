using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Ogive.Contracts;
using Ogive.Contracts.Ratings;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Ratings;

internal sealed class PoolHandler(IGrainFactory grains) : PoolService.PoolServiceBase
{
    [Requires(Role.Write)]
    public override async Task<Pool> CreatePool(CreatePoolRequest request, ServerCallContext context)
    {
        var pool = context.Key(request.Pool?.Name ?? "", "pool.name");
        await grains.Pool(pool).CreateAsync(request.Pool!);
        return await grains.PoolReader(pool.Tenant).GetPoolAsync(pool.Name);
    }

    [Requires(Role.Read)]
    public override Task<Pool> GetPool(GetPoolRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).GetPoolAsync(request.Pool);

    [Requires(Role.Read)]
    public override Task<ListPoolsResponse> ListPools(ListPoolsRequest request, ServerCallContext context) =>
        grains.PoolReader(context.Tenant()).ListPoolsAsync(request);

    [Requires(Role.Admin)]
    public override async Task<Pool> UpdatePool(UpdatePoolRequest request, ServerCallContext context)
    {
        var pool = context.Key(request.Pool?.Name ?? "", "pool.name");
        await grains.Pool(pool).UpdateAsync(request);
        return await grains.PoolReader(pool.Tenant).GetPoolAsync(pool.Name);
    }

    [Requires(Role.Admin)]
    public override async Task<Empty> DeletePool(DeletePoolRequest request, ServerCallContext context)
    {
        await grains.PoolWriter(request.Pool, context).DeleteAsync();
        return new Empty();
    }

    [Requires(Role.Read)]
    public override Task<ListPoolModelsResponse> ListPoolModels(ListPoolModelsRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).ListModelsAsync(request);

    [Requires(Role.Write)]
    public override async Task<PoolModel> TunePool(TunePoolRequest request, ServerCallContext context)
    {
        await grains.PoolWriter(request.Pool, context).TuneAsync();
        return (await grains.PoolReader(request.Pool, context).GetPoolAsync(request.Pool)).Model;
    }

    [Requires(Role.Write)]
    public override Task<Job> RefinePool(RefinePoolRequest request, ServerCallContext context) => grains.PoolWriter(request.Pool, context).RefineAsync();

    [Requires(Role.Admin)]
    public override Task<PoolVerification> VerifyPool(VerifyPoolRequest request, ServerCallContext context) =>
        grains.PoolReader(request.Pool, context).VerifyAsync(request.Pool);
}
