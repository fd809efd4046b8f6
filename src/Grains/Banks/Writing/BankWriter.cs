using System.Diagnostics.CodeAnalysis;
using Ogive.Contracts;
using Ogive.Grains.Events;
using Ogive.Storage.Banks;

namespace Ogive.Grains.Banks.Writing;

/// <summary>A change to a bank: what to tell the caller once it is durable, and what to commit, if anything.</summary>
internal readonly record struct Change<T>(T Result, BankCommit? Commit = null);

/// <summary>Lets a bank's changes take turns, and keeps its ledger equal to what is stored. For use on its grain's scheduler.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore takes no handle.")]
internal sealed class BankWriter(ResourceKey bank, BankStore store, BankVersions versions)
{
    private const int MaxAttempts = 3;

    private readonly SemaphoreSlim turn = new(1);

    /// <summary>Null while it has to be read: at first, for a bank that does not exist, and after a commit of unknown outcome.</summary>
    public BankLedger? Ledger { get; private set; }

    public Signal Changed { get; } = new();

    public async ValueTask<BankLedger> CurrentAsync() => Ledger ?? await InTurnAsync(LoadedAsync);

    /// <summary>
    /// Plans a change and commits it. If another activation has committed meanwhile, it is planned again on what that left.
    /// </summary>
    public Task<T> ChangeAsync<T>(Func<BankLedger, Task<Change<T>>> plan) => InTurnAsync(async () =>
    {
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var ledger = await LoadedAsync();
            var (result, commit) = await plan(ledger);
            if (commit is null || await CommitAsync(() => store.CommitAsync(commit), () => ledger.TryAdvance(commit)))
            {
                return result;
            }
        }

        throw new ServiceException(ErrorCode.Aborted, $"Bank '{bank.Name}' is moving between servers. Send the same request again.");
    });

    /// <summary>Returns false if the name is taken.</summary>
    public Task<bool> CreateAsync(BankRecord record) => InTurnAsync(() => CommitAsync(() => store.CreateAsync(record), () => false));

    public Task DeleteAsync(BankRecord record) => InTurnAsync(() => CommitAsync(() => store.DeleteAsync(record), () => false));

    private async Task<BankLedger> LoadedAsync() =>
        Ledger ??= await BankLedger.LoadAsync(store, versions, bank) ?? throw BankSettings.NotFound(bank);

    private async Task<bool> CommitAsync(Func<Task<bool>> write, Func<bool> tryAdvance)
    {
        var current = false;
        try
        {
            var landed = await write();
            current = landed && tryAdvance();
            return landed;
        }
        finally
        {
            Ledger = current ? Ledger : null;
            Changed.Raise();
        }
    }

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }
}
