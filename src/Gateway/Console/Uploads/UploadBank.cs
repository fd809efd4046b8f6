using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Gateway.Banks;
using Ogive.Gateway.Banks.Importing;
using Ogive.Gateway.Security;
using Ogive.V1;

namespace Ogive.Gateway.Console.Uploads;

/// <summary>The bank that an upload goes to, showing what the API would show its caller and no more.</summary>
/// <param name="name">Null where the upload names none.</param>
internal sealed class UploadBank(IGrainFactory grains, Caller caller, string? name) : IBankSource
{
    private ResourceKey Key => new(caller.Tenant.Name, Names.Require(name!, "target"));

    private IBankReaderGrain Reader => grains.BankReader(Key.Tenant);

    public async Task<Bank?> FindAsync() =>
        name is null ? null : await grains.Bank(Key).GetAsync().UnlessMissingAsync();

    public Task<BankVersion> GetVersionAsync(int version) =>
        Reader.GetVersionAsync(new() { Bank = name, Version = version });

    public Task<List<BankItem>> ListItemsAsync() => AllPagesAsync(
        token => Reader.ListItemsAsync(new() { Bank = name, PageSize = Paging.MaxSize, PageToken = token }),
        page => (page.Items.AsEnumerable(), page.NextPageToken));

    public Task<List<ItemCoding>> ListCodingsAsync() => AllPagesAsync(
        token => Reader.ListCodingsForAsync(
            caller, new() { Bank = name, PageSize = Paging.MaxSize, PageToken = token }),
        page => (page.Codings.AsEnumerable(), page.NextPageToken));

    public async Task<bool> HoldsAsync(string examinee) =>
        await grains.Examinee(Key, examinee).GetAsync().UnlessMissingAsync() is not null;

    private static async Task<List<TRow>> AllPagesAsync<TPage, TRow>(
        Func<string, Task<TPage>> fetch, Func<TPage, (IEnumerable<TRow> Rows, string Next)> open)
    {
        List<TRow> all = [];
        var token = "";
        do
        {
            (var rows, token) = open(await fetch(token));
            all.AddRange(rows);
        }
        while (token != "");
        return all;
    }
}
