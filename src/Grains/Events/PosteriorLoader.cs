using Ogive.Contracts.Events;
using Ogive.Storage.Bulk;

namespace Ogive.Grains.Events;

/// <summary>Reads posteriors for all of a silo's grains of one kind, in bulk: a read of its own would cost each ten times its activation.</summary>
internal sealed class PosteriorLoader<TRecord>(Func<Scope, string[], Task<List<TRecord>>> find, Func<TRecord, string> idOf)
    where TRecord : class
{
    private const int MaxBatch = 5_000;
    private const int MaxWaiting = 200_000;

    private readonly Coalescer<Scope, string, TRecord?> reads = new(
        async (scope, ids) =>
        {
            var found = (await find(scope, ids)).DistinctBy(idOf).ToDictionary(idOf);
            return Array.ConvertAll(ids, found.GetValueOrDefault);
        },
        MaxBatch,
        MaxWaiting);

    public async Task<TRecord?> LoadAsync(Scope scope, string id) => (await reads.SubmitAsync(scope, [id]))[0];
}
