using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Storage.Banks;
using Ogive.Storage.Bulk;
using Ogive.V1;

namespace Ogive.Grains.Banks;

/// <summary>A silo's memory of bank versions. They never change, so all its grains share one copy of each.</summary>
internal sealed class BankVersions(BankStore store)
{
    private const int MaxCachedItems = 500_000;

    private readonly SizedCache<(Scope Bank, int Number), ItemBank> cache = new(MaxCachedItems);

    /// <summary>The number that a request means, where zero stands for the published version.</summary>
    public static int Resolve(ResourceKey bank, BankHead head, int requested) =>
        requested == 0 && head.PublishedVersion == 0
            ? throw new ServiceException(
                ErrorCode.FailedPrecondition, $"Bank '{bank.Name}' has no published version. Publish one, or name a version.")
            : requested == 0 ? head.PublishedVersion : requested;

    public static ServiceException NotFound(ResourceKey bank, int number) =>
        new(ErrorCode.NotFound, $"Bank '{bank.Name}' has no version {number}. List its versions to see those it has.");

    public static ItemBank Read(VersionRecord version) => BankVersion.Parser.ParseFrom(version.Items).ToBank();

    /// <summary>The published version, or null while there is none.</summary>
    public async ValueTask<ItemBank?> PublishedAsync(ResourceKey bank, long bankId, int number) =>
        number == 0 ? null : await GetAsync(bank, bankId, number);

    public async ValueTask<ItemBank> GetAsync(ResourceKey bank, long bankId, int number)
    {
        var key = (Bank: new Scope(bank.Tenant, bankId), number);
        if (cache.TryGet(key, out var known))
        {
            return known;
        }

        var version = Read(await store.ReadAsync(key.Bank, tables => tables.FindVersionAsync(number)) ?? throw NotFound(bank, number));
        return cache.Add(key, version, version.Count);
    }
}
