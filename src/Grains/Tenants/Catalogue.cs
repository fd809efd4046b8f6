using Ogive.Contracts.Tenants;

namespace Ogive.Grains.Tenants;

/// <summary>The names of a tenant's resources, each list in ordinal order.</summary>
public sealed class Catalogue
{
    public const string StateName = "catalogue";

    public Dictionary<ResourceKind, List<string>> Names { get; set; } = [];

    public List<string> Of(ResourceKind kind) => Names.TryGetValue(kind, out var names) ? names : Names[kind] = [];
}
