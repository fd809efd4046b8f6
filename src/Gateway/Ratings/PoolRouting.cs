using Grpc.Core;
using Ogive.Contracts.Events;
using Ogive.Contracts.Ratings;
using Ogive.Gateway.Security;

namespace Ogive.Gateway.Ratings;

/// <summary>Finds the grains of the caller's own pool of a given name.</summary>
internal static class PoolRouting
{
    private const int MaxBatchGet = 1_000;

    public static IPoolGrain PoolWriter(this IGrainFactory grains, string pool, ServerCallContext context) => grains.Pool(context.Key(pool, "pool"));

    public static IPoolReaderGrain PoolReader(this IGrainFactory grains, string pool, ServerCallContext context) =>
        grains.PoolReader(context.Key(pool, "pool").Tenant);

    /// <summary>The checked ids of a batch-get.</summary>
    public static string[] RequireIds(string field, IReadOnlyCollection<string> ids)
    {
        EventFields.RequireAtMost(field, ids.Count, MaxBatchGet);
        return [.. ids.Select(id => EventFields.RequireId(field, id))];
    }
}
