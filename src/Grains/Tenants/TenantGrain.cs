using Ogive.Contracts;
using Ogive.Contracts.Tenants;

namespace Ogive.Grains.Tenants;

[GrainType("tenant")]
internal sealed class TenantGrain([PersistentState(Catalogue.StateName)] IPersistentState<Catalogue> catalogue) : Grain, ITenantGrain
{
    public async Task RegisterAsync(ResourceKind kind, string name)
    {
        var names = catalogue.State.Of(kind);
        var index = names.BinarySearch(name, StringComparer.Ordinal);
        if (index >= 0)
        {
            return;
        }

        var quotas = (await GrainFactory.Keys(TenantGrains.TenantOf(this.GetPrimaryKeyString())).DescribeAsync()).Quotas;
        var (quota, noun) = kind switch
        {
            ResourceKind.Pool => (quotas.Pools, "pools"),
            ResourceKind.Bank => (quotas.Banks, "banks"),
            ResourceKind.Test => (quotas.Tests, "tests"),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        if (names.Count >= quota)
        {
            throw new ServiceException(
                ErrorCode.ResourceExhausted, $"This tenant's quota of {noun} is {quota:N0}. Delete one, or ask the operator for more.");
        }

        names.Insert(~index, name);
        await catalogue.WriteStateAsync();
    }

    public Task UnregisterAsync(ResourceKind kind, string name) =>
        catalogue.State.Of(kind).Remove(name) ? catalogue.WriteStateAsync() : Task.CompletedTask;

    public Task<string[]> ListAsync(ResourceKind kind, string prefix, string after, int limit) => Task.FromResult(
        catalogue.State.Of(kind)
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal) && string.CompareOrdinal(name, after) > 0)
            .Take(limit)
            .ToArray());
}
