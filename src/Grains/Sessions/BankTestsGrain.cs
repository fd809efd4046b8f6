using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Contracts.Sessions;
using Ogive.Contracts.Tenants;
using Ogive.Storage.Sessions;
using Ogive.V1;
using Orleans.Concurrency;

namespace Ogive.Grains.Sessions;

[GrainType("bank-tests")]
[StatelessWorker]
[Reentrant]
internal sealed class BankTestsGrain(AdaptiveTests tests, SessionIndex index) : Grain, IBankTestsGrain
{
    /// <summary>Each entry of a page is a grain to call.</summary>
    private const int MaxPageSize = 200;

    private const int MaxNextItems = 100;

    private ResourceKey Bank => ResourceKey.Parse(this.GetPrimaryKeyString());

    public async Task<ListTestsResponse> ListTestsAsync(ListTestsRequest request)
    {
        await GrainFactory.Bank(Bank).HeadAsync();
        var size = Paging.Size(request.PageSize, MaxPageSize);
        var page = await ListTestsAsync(Paging.After(request.PageToken, ""), size + 1);
        var token = Paging.Trim(page, size, test => test.Name);
        var found = await Task.WhenAll(page.Select(test => Gone.AsNullAsync(GrainFactory.Test(test).GetAsync())));
        return new ListTestsResponse { Tests = { found.OfType<Test>() }, NextPageToken = token };
    }

    public async Task<ListSessionsResponse> ListSessionsAsync(ListSessionsRequest request)
    {
        var (test, size) = (new TestKey(Bank, request.Test), Paging.Size(request.PageSize, MaxPageSize));
        await GrainFactory.Test(test).GetAsync();
        var examinee = request.Examinee.Length > 0 ? request.Examinee : null;
        var page = await index.ListAsync(test.AddressOf(Paging.After(request.PageToken, "")), examinee, size + 1);
        var token = Paging.Trim(page, size, address => address.Session);
        var found = await Task.WhenAll(page.Select(address => GrainFactory.Session(address).SummarizeAsync()));
        return new ListSessionsResponse { Sessions = { found.OfType<Session>() }, NextPageToken = token };
    }

    public async Task<SelectItemsResponse> SelectItemsAsync(SelectItemsRequest request)
    {
        var count = Paging.Size(request.Count, MaxNextItems, byDefault: 1, field: "count");
        var design = request.Design?.Clone() ?? new TestDesign();
        (design.PretestCount, design.MaxExposure) = (0, 1);
        var (test, version) = await tests.GetAsync(Bank, request.BankVersion, design);
        var session = test.Start(request.Seed);
        foreach (var answer in request.Answers)
        {
            session.Record(test.ItemOf(answer.Item), answer.ResponseOrSkip());
        }

        return new SelectItemsResponse
        {
            Result = session.Result.ToMessage(),
            NextItems = { session.Rank(count).Select(item => item.Id) },
            StopReason = session.StopReason.ToMessage(),
            BankVersion = version,
        };
    }

    public Task EraseExamineeAsync(string examinee) =>
        GrainFactory.DeleteSessionsAsync(limit => index.OfExamineeAsync(Bank.Tenant, Bank.Name, examinee, limit));

    public async Task DeleteAllAsync()
    {
        foreach (var test in await ListTestsAsync(after: "", int.MaxValue))
        {
            await Gone.IgnoreAsync(GrainFactory.Test(test).DeleteAsync());
        }
    }

    private async Task<List<TestKey>> ListTestsAsync(string after, int limit)
    {
        var prefix = new TestKey(Bank, "").CatalogueName;
        var names = await GrainFactory.Tenant(Bank.Tenant).ListAsync(ResourceKind.Test, prefix, prefix + after, limit);
        return [.. names.Select(name => new TestKey(Bank, name[prefix.Length..]))];
    }
}
