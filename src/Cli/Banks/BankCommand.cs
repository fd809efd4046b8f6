using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>A command about one bank of the service, which <c>--bank</c> names.</summary>
internal sealed class BankCommand : Command
{
    private readonly Option<string> bank = ApiCommand.Required<string>("--bank", "B", "The bank's name.");

    public BankCommand(string name, string description, params Option[] options)
        : base(name, description) => Array.ForEach([bank, .. options], Options.Add);

    public BankCommand Running(Func<BankCall, Task> run)
    {
        this.Calls((parsed, client, cancellation) => run(new BankCall(parsed, client, parsed.GetRequiredValue(bank), cancellation)));
        return this;
    }
}

/// <summary>One run of a <see cref="BankCommand"/>.</summary>
internal sealed record BankCall(ParseResult Parsed, OgiveClient Client, string Bank, CancellationToken Cancellation)
{
    public const int PageSize = 1_000;

    public CallOptions Options => new(cancellationToken: Cancellation);

    public void Result(object json, Action print) => Output.Result(Parsed, json, print);

    /// <summary>Creates the bank with the default settings, unless it exists. Only creating it needs an admin key.</summary>
    public async Task EnsureBankAsync()
    {
        try
        {
            await Client.Banks.GetBankAsync(new() { Bank = Bank }, Options);
        }
        catch (RpcException missing) when (missing.StatusCode == StatusCode.NotFound)
        {
            try
            {
                await Client.Banks.CreateBankAsync(new() { Bank = new Bank { Name = Bank } }, Options);
                Output.Warn($"Created bank '{Bank}'.");
            }
            catch (RpcException taken) when (taken.StatusCode == StatusCode.AlreadyExists)
            {
                // Another import made it meanwhile.
            }
        }
    }

    public ValueTask<List<BankItem>> ListItemsAsync() => OgiveClient.AllPagesAsync<BankItem>(async token =>
    {
        var page = await Client.Banks.ListBankItemsAsync(new() { Bank = Bank, PageSize = PageSize, PageToken = token }, Options);
        return (page.Items, page.NextPageToken);
    }).ToListAsync(Cancellation);
}
