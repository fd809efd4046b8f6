using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Databases;
using Ogive.Storage.Tenants;
using Ogive.V1;

namespace Ogive.Grains.Tenants;

/// <summary>Reads its state afresh for every call, because an operator's commands change the stored row directly.</summary>
[GrainType("keys")]
internal sealed class KeysGrain(
    [PersistentState(TenantRecord.StateName)] IPersistentState<TenantRecord> record, Database database, TimeProvider time) : Grain, IKeysGrain
{
    /// <summary>A gateway with calls in hand asks every second, and counts as serving the tenant for this long afterwards.</summary>
    private static readonly TimeSpan GatewayMemory = TimeSpan.FromSeconds(3);

    private readonly Dictionary<Guid, long> gateways = [];

    public async Task<TenantAccess?> AccessAsync(Guid gateway)
    {
        if (await FindAsync() is not { } tenant)
        {
            return null;
        }

        gateways[gateway] = time.GetTimestamp();
        foreach (var (other, _) in gateways.Where(asked => time.GetElapsedTime(asked.Value) > GatewayMemory))
        {
            gateways.Remove(other);
        }

        var isFull = tenant.Quotas.HasStoredEvents && await database.CountEventsAsync(tenant.Name) >= tenant.Quotas.StoredEvents;
        return new TenantAccess(tenant.Keys.ToDictionary(stored => stored.Key.Id), tenant.Quotas, gateways.Count, isFull);
    }

    public async Task<Tenant> DescribeAsync() => (await ReadAsync()).Describe();

    public async Task<ListKeysResponse> ListAsync() => (await ReadAsync()).ListKeys();

    public Task<ApiKey> CreateAsync(CreateKeyRequest request) => ChangeAsync(tenant => tenant.CreateKey(request, time.GetUtcNow()));

    public Task<ApiKey> RevokeAsync(RevokeKeyRequest request) => ChangeAsync(tenant => tenant.RevokeKey(request, time.GetUtcNow()));

    public Task<ApiKey> RotateAsync(RotateKeyRequest request) => ChangeAsync(tenant => tenant.RotateKey(request, time.GetUtcNow()));

    private async Task<ApiKey> ChangeAsync(Func<TenantRecord, ApiKey> change)
    {
        var key = change(await ReadAsync());
        await record.WriteStateAsync();
        return key;
    }

    private async Task<TenantRecord> ReadAsync() =>
        await FindAsync() ?? throw new ServiceException(ErrorCode.Unauthenticated, "This tenant no longer exists.");

    private async Task<TenantRecord?> FindAsync()
    {
        await record.ReadStateAsync();
        if (!record.RecordExists)
        {
            // Anyone can make up a tenant's name in a key, and that must not fill the silo.
            DeactivateOnIdle();
        }

        return record.RecordExists ? record.State : null;
    }
}
