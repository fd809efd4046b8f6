using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Contracts.Banks;
using Ogive.Files.Codings;
using Ogive.Gateway.Banks.Importing;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>A command's bank, as an import or export sees it through the API.</summary>
internal sealed class BankSource(ApiCall call) : IBankSource
{
    public Task<Bank?> FindAsync() => call.GetBankAsync().UnlessAsync(StatusCode.NotFound);

    public async Task<BankVersion> GetVersionAsync(int version) =>
        await call.Client.Versions.GetBankVersionAsync(new() { Bank = call.Bank(), Version = version }, call.Options);

    public async Task<List<BankItem>> ListItemsAsync() => await call.ListItemsAsync();

    public async Task<List<ItemCoding>> ListCodingsAsync() => await call.ListAsync(
        token => call.Client.Banks.ListItemCodingsAsync(
            new() { Bank = call.Bank(), PageSize = CodingLimits.MaxInCall, PageToken = token }, call.Options),
        page => (page.Codings, page.NextPageToken));

    public async Task<bool> HoldsAsync(string examinee) =>
        await call.Client.Examinees.GetExamineeAsync(new() { Bank = call.Bank(), Examinee = examinee }, call.Options)
            .UnlessAsync(StatusCode.NotFound) is not null;

    /// <param name="replaces">Whether they replace those that their items have, which needs an admin key.</param>
    public async Task StoreAsync(IEnumerable<KeyValuePair<string, Coding>> codings, bool replaces)
    {
        var (banks, bank) = (call.Client.Banks, call.Bank());
        foreach (var batch in BankCodings.InBatches(codings))
        {
            if (replaces)
            {
                await banks.ReplaceItemCodingsAsync(new() { Bank = bank, Codings = { batch } }, call.Options);
            }
            else
            {
                await banks.AddItemCodingsAsync(new() { Bank = bank, Codings = { batch } }, call.Options);
            }
        }
    }
}
