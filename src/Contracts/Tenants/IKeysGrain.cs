using Ogive.V1;

namespace Ogive.Contracts.Tenants;

/// <summary>A tenant's keys and quotas.</summary>
[Alias("ogive.Keys")]
public interface IKeysGrain : IGrainWithStringKey
{
    /// <summary>What a gateway needs to admit the tenant's calls, or null where there is no such tenant.</summary>
    /// <param name="gateway">Tells the gateways apart, so that they can share the tenant's rates.</param>
    [Alias("Access")]
    Task<TenantAccess?> AccessAsync(Guid gateway);

    [Alias("Describe")]
    Task<Tenant> DescribeAsync();

    [Alias("Create")]
    Task<ApiKey> CreateAsync(CreateKeyRequest request);

    [Alias("List")]
    Task<ListKeysResponse> ListAsync();

    [Alias("Revoke")]
    Task<ApiKey> RevokeAsync(RevokeKeyRequest request);

    [Alias("Rotate")]
    Task<ApiKey> RotateAsync(RotateKeyRequest request);
}

/// <summary>A key as it is stored: without its secret.</summary>
/// <param name="Hash">See <see cref="KeySecret.Hash"/>.</param>
/// <param name="Lifetime">As first asked for, which its successor inherits. A rotation shortens only the key's own time.</param>
[GenerateSerializer]
[Immutable]
[Alias("ogive.StoredKey")]
public sealed record StoredKey(ApiKey Key, byte[] Hash, TimeSpan? Lifetime)
{
    public bool WorksAt(DateTimeOffset time) => Key.RevokeTime is null && (Key.ExpireTime is null || time < Key.ExpireTime.ToDateTimeOffset());
}

/// <param name="Gateways">How many gateways have served the tenant in the last few seconds.</param>
/// <param name="IsFull">Whether the tenant has stored as many events as its quota allows.</param>
[GenerateSerializer]
[Immutable]
[Alias("ogive.TenantAccess")]
public sealed record TenantAccess(Dictionary<string, StoredKey> Keys, Quotas Quotas, int Gateways, bool IsFull);
