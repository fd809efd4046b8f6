using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Files;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The bank of the service that <c>--bank</c> names.</summary>
internal static class NamedBank
{
    public static Option<string> Name { get; } = Flag.Required<string>("--bank", "B", "The bank's name.");

    public static string Bank(this ApiCall call) => call.Required(Name);

    public static AsyncUnaryCall<Bank> GetBankAsync(this ApiCall call) =>
        call.Client.Banks.GetBankAsync(new() { Bank = call.Bank() }, call.Options);

    /// <summary>Creates the bank with the default settings, unless it exists. Only creating it needs an admin key.</summary>
    public static async Task EnsureBankAsync(this ApiCall call)
    {
        if (await call.GetBankAsync().UnlessAsync(StatusCode.NotFound) is not null)
        {
            return;
        }

        // Another import may make it meanwhile.
        var creation = call.Client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = call.Bank() } }, call.Options);
        if (await creation.UnlessAsync(StatusCode.AlreadyExists) is not null)
        {
            var banks = await call.Client.Banks.ListBanksAsync(new() { PageSize = Paging.MaxSize }, call.Options);
            var others = banks.Banks.Select(bank => bank.Name).Where(name => name != call.Bank());
            Output.Warn($"Created bank '{call.Bank()}'.{Nearest.Hint(call.Bank(), others)}");
        }
    }

    public static ValueTask<List<BankItem>> ListItemsAsync(this ApiCall call) => call.ListAsync(
        token => call.Client.Banks.ListBankItemsAsync(new() { Bank = call.Bank(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
        page => (page.Items, page.NextPageToken));
}
