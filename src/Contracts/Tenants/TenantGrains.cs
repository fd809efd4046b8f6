namespace Ogive.Contracts.Tenants;

public static class TenantGrains
{
    /// <summary>The tenant of embedded commands, whose key a first <c>ogive serve</c> prints.</summary>
    public const string LocalTenant = "local";

    public static ITenantGrain Tenant(this IGrainFactory grains, string tenant) => grains.GetGrain<ITenantGrain>(KeyOf(tenant));

    public static IKeysGrain Keys(this IGrainFactory grains, string tenant) => grains.GetGrain<IKeysGrain>(KeyOf(tenant));

    public static IAuditGrain Audit(this IGrainFactory grains, string tenant) => grains.GetGrain<IAuditGrain>(KeyOf(tenant));

    /// <summary>
    /// Without the slash, Orleans' storage would read a name such as <c>face</c> as a hexadecimal number, the same one as <c>FACE</c>.
    /// </summary>
    public static string KeyOf(string tenant) => $"{tenant}/";

    /// <summary>The tenant that leads a grain key.</summary>
    public static string TenantOf(string grainKey) => grainKey.Split('/', 2)[0];
}
