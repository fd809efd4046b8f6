using Ogive.Storage.Bulk;

namespace Ogive.Grains.Events;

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
