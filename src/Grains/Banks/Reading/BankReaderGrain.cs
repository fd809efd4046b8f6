using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Grains.Examinees;
using Ogive.Storage.Banks;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Banks.Reading;

/// <summary>Holds nothing: each answer comes from one snapshot of the store, or from versions, which never change.</summary>
[GrainType("bank-reader")]
[StatelessWorker]
[Reentrant]
internal sealed class BankReaderGrain(BankStore store, BankVersions versions) : Grain, IBankReaderGrain
{
    private const int MaxBanksInPage = 200;

    public async Task<ListBanksResponse> ListBanksAsync(ListBanksRequest request)
    {
        var size = Paging.Size(request.PageSize, MaxBanksInPage);
        var banks = await store.ListAsync(this.GetPrimaryKeyString(), Paging.After(request.PageToken, ""), size + 1);
        return new ListBanksResponse
        {
            NextPageToken = Paging.Trim(banks, size, bank => bank.Name),
            Banks = { banks.Select(bank => bank.ToMessage()) },
        };
    }

    public async Task<ListBankItemsResponse> ListItemsAsync(ListBankItemsRequest request)
    {
        var (size, after) = (Paging.Size(request.PageSize), Paging.After(request.PageToken, ""));
        var (bank, items) = await ReadAsync(request.Bank, tables => tables.ListItemsAsync(after, size + 1));
        var published = await PublishedAsync(bank);
        return new ListBankItemsResponse
        {
            NextPageToken = Paging.Trim(items, size, item => item.Id),
            Items = { items.Select(item => BankViews.Live(item, published?.Find(item.Id))) },
        };
    }

    public async Task<ListItemCodingsResponse> ListCodingsAsync(ListItemCodingsRequest request)
    {
        var size = Paging.Size(request.PageSize, CodingLimits.MaxInCall);
        var after = Paging.After(request.PageToken, "");
        var (_, codings) = await ReadAsync(request.Bank, tables => tables.ListCodingsAsync(after, size + 1));
        return new ListItemCodingsResponse
        {
            NextPageToken = Paging.Trim(codings, size, record => record.Item),
            Codings = { codings.Select(record => new ItemCoding { Item = record.Item, Coding = record.Coding }) },
        };
    }

    public async Task<BankVersion> GetVersionAsync(GetBankVersionRequest request)
    {
        var scaling = request.HasScalingConstant ? request.ScalingConstant : 1;
        var (number, items) = await VersionAsync(request.Bank, request.Version);
        var version = (await SummariesAsync(request.Bank, before: number + 1, limit: 1)).FirstOrDefault()
            ?? throw BankVersions.NotFound(Key(request.Bank), number);
        version.ScalingConstant = scaling is > 0 and <= 100
            ? scaling
            : throw ServiceException.Invalid("scaling_constant", "It must be above 0 and at most 100. The usual ones are 1 and 1.702.");
        version.Items.Add(items.Items.Select(item => item.ToMessage(scaling)));
        return version;
    }

    public async Task<ListBankVersionsResponse> ListVersionsAsync(ListBankVersionsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var found = await SummariesAsync(request.Bank, Paging.After(request.PageToken, int.MaxValue), size + 1);
        return new ListBankVersionsResponse { NextPageToken = Paging.Trim(found, size, version => version.Version), Versions = { found } };
    }

    public async Task<BankComparison> CompareAsync(CompareBankVersionsRequest request)
    {
        var from = await VersionAsync(request.Bank, request.FromVersion);
        var to = await VersionAsync(request.Bank, request.ToVersion != 0 ? request.ToVersion : (await HeadAsync(request.Bank)).LatestVersion);
        return await Task.Run(() => BankViews.Comparison(from, to));
    }

    public async Task<BankCurves> GetCurvesAsync(GetBankCurvesRequest request)
    {
        var (number, items) = await VersionAsync(request.Bank, request.Version);
        return await Task.Run(() => BankViews.Curves(number, items, request.Items));
    }

    public async Task<ListResponsesResponse> ListResponsesAsync(ListResponsesRequest request)
    {
        var (size, after) = (Paging.Size(request.PageSize), Paging.After(request.PageToken, 0L));
        var (_, entries) = await ReadAsync(
            request.Bank, tables => tables.ListResponsesAsync(request.Examinee is "" ? null : request.Examinee, after, size + 1));
        return new ListResponsesResponse
        {
            NextPageToken = Paging.Trim(entries, size, entry => entry.Sequence),
            Responses = { entries.Select(entry => entry.Answer!.ToMessage()) },
        };
    }

    public async Task<ListExamineesResponse> ListExamineesAsync(ListExamineesRequest request)
    {
        var (size, after) = (Paging.Size(request.PageSize), Paging.After(request.PageToken, ""));
        var (bank, examinees) = await ReadAsync(request.Bank, tables => tables.ListExamineesAsync(after, size + 1));
        var published = await PublishedAsync(bank);
        return new ListExamineesResponse
        {
            NextPageToken = Paging.Trim(examinees, size, examinee => examinee.Id),
            Examinees = { examinees.Select(examinee => examinee.ToMessage(bank.PublishedVersion, published)) },
        };
    }

    public async Task<Population> GetPopulationAsync(string bank) =>
        (await ReadAsync(bank, tables => tables.FindPopulationAsync())).Found is { } stored
            ? Population.Parser.ParseFrom(stored)
            : throw new ServiceException(ErrorCode.NotFound,
                $"The population of bank '{bank}' has not been estimated yet. Start that job, or wait for its schedule.");

    public async Task<BankVerification> VerifyAsync(string bank, CancellationToken cancellation)
    {
        var key = Key(bank);
        return await store.ReadSnapshotAsync(key.Tenant, bank, (record, tables) => new BankReplay(record, tables).RunAsync(cancellation))
            ?? throw BankSettings.NotFound(key);
    }

    private ResourceKey Key(string bank) => new(this.GetPrimaryKeyString(), bank);

    private Task<BankHead> HeadAsync(string bank) => GrainFactory.Bank(Key(bank)).HeadAsync();

    private ValueTask<ItemBank?> PublishedAsync(BankRecord bank) =>
        versions.PublishedAsync(Key(bank.Name), bank.Scope.Owner, bank.PublishedVersion);

    private async Task<(int Number, ItemBank Items)> VersionAsync(string bank, int requested)
    {
        var head = await HeadAsync(bank);
        var number = BankVersions.Resolve(Key(bank), head, requested);
        return (number, await versions.GetAsync(Key(bank), head.Id, number));
    }

    private async Task<List<BankVersion>> SummariesAsync(string bank, int before, int limit)
    {
        var (_, (stored, publications)) =
            await ReadAsync(bank, async tables => (await tables.ListSummariesAsync(before, limit), await tables.ListPublicationsAsync()));
        return stored.ConvertAll(summary => VersionMessages.Summary(summary, publications));
    }

    private async Task<(BankRecord Bank, T Found)> ReadAsync<T>(string bank, Func<BankTables, Task<T>> read)
    {
        var (record, found) = await store.ReadSnapshotAsync(Key(bank).Tenant, bank, async (record, tables) => (record, await read(tables)));
        return (record ?? throw BankSettings.NotFound(Key(bank)), found);
    }
}
