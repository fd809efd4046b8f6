using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Online;
using Ogive.Grains.Events;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>What a bank's writer holds in memory. It changes only after a commit, so reads may look at it at any time.</summary>
internal sealed class BankLedger(BankRecord record, Bank settings, OnlineModel model, List<ItemRecord> items, List<Publication> publications)
{
    public BankRecord Record { get; private set; } = record;

    /// <summary>For what its users have set; the counts in it are not kept up.</summary>
    public Bank Settings => settings;

    public OnlineModel Model => model;

    public Dictionary<string, ItemRecord> Items { get; } = items.ToDictionary(item => item.Id);

    public PosteriorCache<ExamineeRecord> Examinees { get; } = new(record.Sequence);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Publication> Publications => publications;

    public BankHead Head => new(Record.Scope.Owner, Record.Sequence, Record.PublishedVersion, Record.LatestVersion);

    /// <summary>The row of a commit that takes one position in the log.</summary>
    public BankRecord Next => Record with { Sequence = Record.Sequence + 1 };

    public static async Task<BankLedger?> LoadAsync(BankStore store, BankVersions versions, ResourceKey bank)
    {
        var (record, items, publications) = await store.ReadSnapshotAsync(
            bank.Tenant, bank.Name, async (record, tables) => (record, await tables.ListItemsAsync(), await tables.ListPublicationsAsync()));
        if (record is null)
        {
            return null;
        }

        var settings = record.ToMessage();
        var published = await versions.PublishedAsync(bank, record.Scope.Owner, record.PublishedVersion);
        return new BankLedger(record, settings, new OnlineModel(settings.Online(), published), items, publications);
    }

    /// <summary>The examinees that exist among <paramref name="ids"/>, from memory or else in one bulk read.</summary>
    public async Task<Dictionary<string, ExamineeRecord>> FindExamineesAsync(BankStore store, IEnumerable<string> ids)
    {
        var found = new Dictionary<string, ExamineeRecord>();
        string[] cold = [.. ids.Distinct().Where(id => !(Examinees.TryGet(id, out var examinee) && found.TryAdd(id, examinee)))];
        foreach (var examinee in await store.FindExamineesAsync(Record.Scope, cold))
        {
            found[examinee.Id] = examinee;
        }

        return found;
    }

    /// <summary>
    /// Takes in a commit. Returns false for one that changes the model or settings, after which the ledger must be read again.
    /// </summary>
    public bool TryAdvance(BankCommit commit)
    {
        if (commit.Publication is not null || commit.After.Settings != Record.Settings)
        {
            return false;
        }

        Record = commit.After;
        Array.ForEach(commit.Items, item => Items[item.Id] = item);
        Array.ForEach(commit.Examinees, examinee => Examinees.Set(examinee.Id, examinee, Record.Sequence));
        if (commit.Erasure is { } erased)
        {
            Examinees.Remove(erased, Record.Sequence);
        }

        return true;
    }
}
