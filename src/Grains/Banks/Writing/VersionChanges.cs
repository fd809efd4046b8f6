using Ogive.Contracts;
using Ogive.Estimation.Items;
using Ogive.Storage.Banks;
using Ogive.V1;

namespace Ogive.Grains.Banks.Writing;

/// <summary>Plans new versions, publications and rollbacks. The result of each is the number of the version concerned.</summary>
internal sealed class VersionChanges(ResourceKey bank, BankStore store, BankVersions versions)
{
    private const int MaxVersions = 10_000;
    private const int MaxPublications = 10_000;

    /// <summary>A repeat, whether the same job's or an import equal to the newest version, gives the version it made before.</summary>
    public async Task<Change<int>> AddAsync(BankLedger ledger, BankVersion draft, long now)
    {
        var latest = ledger.Record.LatestVersion;
        var version = draft.ToRecord(latest + 1, now);
        var repeated = await store.ReadAsync(ledger.Record.Scope, async tables =>
            version.Job is { } job ? await tables.FindVersionByJobAsync(job)
            : await tables.FindVersionAsync(latest) is { } newest && newest.Items.AsSpan().SequenceEqual(version.Items) ? latest
            : 0);
        if (repeated > 0)
        {
            return new Change<int>(repeated);
        }

        RequireRoom(latest < MaxVersions, $"{MaxVersions:N0} versions");
        return new Change<int>(
            version.Number, new BankCommit(ledger.Record, ledger.Next with { LatestVersion = version.Number }) { Version = version });
    }

    public async Task<Change<int>> PublishAsync(BankLedger ledger, int number, long now, bool isRollback = false)
    {
        var items = (await versions.GetAsync(bank, ledger.Head.Id, number)).Items;
        if (number == ledger.Record.PublishedVersion)
        {
            return new Change<int>(number);
        }

        ItemRecord[] added = [.. items.Where(item => !ledger.Items.ContainsKey(item.Id)).Select(item => new ItemRecord(item.Id))];
        RequireRoom(ledger.Items.Count + added.Length <= ItemBank.MaxItems, $"{ItemBank.MaxItems:N0} items");
        RequireRoom(isRollback || ledger.Publications.Count < MaxPublications, $"{MaxPublications:N0} publications");
        var after = ledger.Next with
        {
            PublishedVersion = number,
            ItemCount = ledger.Items.Count + added.Length,
            Population = ledger.Record.ResponseCount > 0 ? ledger.Record.Population.Grown(0, now) : ledger.Record.Population,
        };
        return new Change<int>(
            number, new BankCommit(ledger.Record, after) { Items = added, Publication = new(after.Sequence, number, isRollback) });
    }

    /// <summary>Publications stack up and each rollback takes the top one off, so a second rollback goes further back.</summary>
    public Task<Change<int>> RollBackAsync(BankLedger ledger, int fromVersion, long now)
    {
        var stack = new List<int>();
        foreach (var publication in ledger.Publications)
        {
            if (publication.IsRollback)
            {
                stack.RemoveAt(stack.Count - 1);
            }
            else
            {
                stack.Add(publication.Version);
            }
        }

        var fault = fromVersion != 0 && fromVersion != ledger.Record.PublishedVersion
            ? $"Version {fromVersion} of bank '{bank.Name}' is not the published one. It may have been rolled back already."
            : stack.Count < 2 ? $"Bank '{bank.Name}' has no earlier published version to return to. Publish the version you want."
            : null;
        return fault is null
            ? PublishAsync(ledger, stack[^2], now, isRollback: true)
            : throw new ServiceException(ErrorCode.FailedPrecondition, fault);
    }

    private void RequireRoom(bool hasRoom, string limit)
    {
        if (!hasRoom)
        {
            throw new ServiceException(
                ErrorCode.FailedPrecondition, $"Bank '{bank.Name}' would pass the limit of {limit}. Start another bank.");
        }
    }
}
