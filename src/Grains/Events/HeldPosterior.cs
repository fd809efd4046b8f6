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

/// <summary>
/// A grain's own copy of its posterior. Every read brings a stamp from the writer, so the copy is read again exactly
/// when it may be out of date, and the writer never has to find or wait for its readers.
/// </summary>
internal sealed class HeldPosterior<TRecord>(PosteriorLoader<TRecord> loader, string id)
    where TRecord : class
{
    private (Scope Scope, long AsOf, Task<TRecord?> Record)? held;

    /// <param name="scope">The pool or bank.</param>
    /// <param name="sequence">A position that its writer has committed.</param>
    /// <param name="stamp">A position at or after this posterior's last change, and not after <paramref name="sequence"/>.</param>
    /// <returns>Null where nothing is stored.</returns>
    public Task<TRecord?> GetAsync(Scope scope, long sequence, long stamp)
    {
        if (held is not { } copy || copy.Scope != scope || copy.AsOf < stamp || copy.Record.IsFaulted)
        {
            held = copy = (scope, sequence, loader.LoadAsync(scope, id));
        }

        return copy.Record;
    }
}
