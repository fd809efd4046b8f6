using Grpc.Core;
using Ogive.Contracts.Tenants;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Tenants;

internal sealed class TenantHandler(IGrainFactory grains, TenantGates gates) : TenantService.TenantServiceBase
{
    [Requires(Role.Read)]
    public override async Task<Tenant> GetTenant(GetTenantRequest request, ServerCallContext context) =>
        new(await grains.Keys(context.Tenant()).DescribeAsync()) { CallerRole = context.Caller().Role };

    [Requires(Role.Admin)]
    public override Task<ApiKey> CreateKey(CreateKeyRequest request, ServerCallContext context) =>
        grains.Keys(context.Tenant()).CreateAsync(request);

    [Requires(Role.Admin)]
    public override Task<ListKeysResponse> ListKeys(ListKeysRequest request, ServerCallContext context) =>
        grains.Keys(context.Tenant()).ListAsync();

    [Requires(Role.Admin)]
    public override Task<ApiKey> RevokeKey(RevokeKeyRequest request, ServerCallContext context) =>
        EndKeyAsync(context, keys => keys.RevokeAsync(request));

    [Requires(Role.Admin)]
    public override Task<ApiKey> RotateKey(RotateKeyRequest request, ServerCallContext context) =>
        EndKeyAsync(context, keys => keys.RotateAsync(request));

    [Requires(Role.Admin)]
    public override Task<ListAuditEntriesResponse> ListAuditEntries(ListAuditEntriesRequest request, ServerCallContext context) =>
        grains.Audit(context.Tenant()).ListAsync(request);

    /// <summary>This gateway learns of the change before it answers. The others, and this one if that fails, do within seconds.</summary>
    private async Task<ApiKey> EndKeyAsync(ServerCallContext context, Func<IKeysGrain, Task<ApiKey>> change)
    {
        var key = await change(grains.Keys(context.Tenant()));
        await ((Task)gates.ReadAsync(context.Tenant())).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return key;
    }
}
