namespace Ogive.Contracts.Tenants;

public enum ResourceKind
{
    Pool,
    Bank,

    /// <summary>Named <c>bank/test</c>.</summary>
    Test,
}

/// <summary>
/// The catalogue of what a tenant owns. Register a resource before storing it and unregister it after deleting it, so that
/// a crash between the two leaves a name without a resource, which readers skip, and never a resource without a name.
/// It calls no resource's grain, so any may call it.
/// </summary>
[Alias("ogive.Tenant")]
public interface ITenantGrain : IGrainWithStringKey
{
    /// <summary>Adds a name, unless it is there. Refused with <see cref="ErrorCode.ResourceExhausted"/> past the tenant's quota.</summary>
    [Alias("Register")]
    Task RegisterAsync(ResourceKind kind, string name);

    [Alias("Unregister")]
    Task UnregisterAsync(ResourceKind kind, string name);

    /// <summary>The names that start with <paramref name="prefix"/> and follow <paramref name="after"/>, in ordinal order.</summary>
    [Alias("List")]
    Task<string[]> ListAsync(ResourceKind kind, string prefix = "", string after = "", int limit = int.MaxValue);
}
