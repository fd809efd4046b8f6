namespace Ogive.Contracts;

/// <summary>
/// Names something a tenant owns, and is the key of its grain: <c>tenant/name</c>, or <c>tenant/name/member</c> for a
/// rater, product, examinee or session. Tenant and resource names hold no slash, so a member's id may hold anything.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("ogive.ResourceKey")]
public readonly record struct ResourceKey(string Tenant, string Name)
{
    public static ResourceKey Parse(string grainKey)
    {
        var parts = grainKey.Split('/', 3);
        return new ResourceKey(parts[0], parts[1]);
    }

    public static string ParseMember(string grainKey) => grainKey.Split('/', 3)[2];

    public string Member(string id) => $"{Tenant}/{Name}/{id}";

    public override string ToString() => $"{Tenant}/{Name}";
}
