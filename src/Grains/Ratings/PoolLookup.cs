using Ogive.Contracts;
using Ogive.Storage.Ratings;

namespace Ogive.Grains.Ratings;

internal static class PoolLookup
{
    /// <summary>The stored pool, or the one refusal that every call about a missing pool gives.</summary>
    public static async Task<PoolRecord> RequireAsync(this PoolStore pools, ResourceKey key) =>
        await pools.FindAsync(key.Tenant, key.Name)
        ?? throw new ServiceException(
            ErrorCode.NotFound, $"There is no pool '{key.Name}'. Create it, or import ratings into it, first.")
        {
            Missing = new(MissingKind.Pool, key.Name),
        };
}
