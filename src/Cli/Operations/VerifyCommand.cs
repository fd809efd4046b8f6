using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;

namespace Ogive.Cli.Operations;

/// <summary>Replays the logs of a tenant's pools and banks, one at a time, and compares the results with the stored posteriors.</summary>
internal static class VerifyCommand
{
    private static readonly Option<string[]> Pools = new("--pool") { HelpName = "NAME", Description = "A pool to check. May be repeated." };
    private static readonly Option<string[]> Banks = new("--bank") { HelpName = "NAME", Description = "A bank to check. May be repeated." };

    public static Command Create()
    {
        var command = new Command("verify", "Replay the logs of all pools and banks, or those named, and compare with what is stored.")
        {
            Pools, Banks,
        };
        ConnectionOptions.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            // A mistyped folder would otherwise be given an empty store, and pass.
            if (!ConnectionOptions.WantsServer(parsed) && StoreOptions.FolderOf(parsed) is var folder && !File.Exists(folder.DatabasePath))
            {
                throw new InvalidInputException($"{folder.FullPath} holds no store. Name one with --data, or a server with --server.");
            }

            await using var connection = await Connection.OpenAsync(parsed, cancellation);
            using var client = await ApiCommand.ClientOfAsync(connection, cancellation);
            await RunAsync(parsed, client, cancellation);
        });
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, OgiveClient client, CancellationToken cancellation)
    {
        var (namedPools, namedBanks) = (parsed.GetValue(Pools) ?? [], parsed.GetValue(Banks) ?? []);
        var all = namedPools.Length + namedBanks.Length == 0;
        var pools = await CheckEachAsync(all ? PoolsOf(client, cancellation) : namedPools.ToAsyncEnumerable(), all, async name =>
        {
            var found = await client.Pools.VerifyPoolAsync(new() { Pool = name }, cancellationToken: cancellation);
            return new Finding(name, found.EntryCount, found.PosteriorCount, found.Problems);
        });
        var banks = await CheckEachAsync(all ? BanksOf(client, cancellation) : namedBanks.ToAsyncEnumerable(), all, async name =>
        {
            var found = await client.Banks.VerifyBankAsync(new() { Bank = name }, cancellationToken: cancellation);
            return new Finding(name, found.ResponseCount, found.ExamineeCount + found.ItemCount, found.Problems);
        });

        var unsound = pools.Concat(banks).Count(finding => finding.Problems.Count > 0);
        Output.Result(parsed, new { sound = unsound == 0, pools, banks }, () =>
            Print([.. pools.Select(pool => ("pool", pool)), .. banks.Select(bank => ("bank", bank))]));
        if (unsound > 0)
        {
            throw new InvalidDataException(
                $"{unsound} of {pools.Count + banks.Count} did not pass. Refine a pool to rebuild it from its log, or restore a backup.");
        }
    }

    private static async Task<List<Finding>> CheckEachAsync(IAsyncEnumerable<string> names, bool areListed, Func<string, Task<Finding>> check)
    {
        List<Finding> findings = [];
        await foreach (var name in names)
        {
            try
            {
                findings.Add(await check(name));
            }
            catch (RpcException gone) when (areListed && gone.StatusCode == StatusCode.NotFound)
            {
                Output.Warn($"'{name}' was deleted before its turn.");
            }
            catch (RpcException unreadable) when (unreadable.StatusCode is StatusCode.Internal or StatusCode.DataLoss)
            {
                findings.Add(new Finding(name, 0, 0, [unreadable.Status.Detail]));
            }
        }

        return findings;
    }

    private static IAsyncEnumerable<string> PoolsOf(OgiveClient client, CancellationToken cancellation) => OgiveClient.AllPagesAsync(async token =>
    {
        var page = await client.Pools.ListPoolsAsync(new() { PageToken = token }, cancellationToken: cancellation);
        return (page.Pools.Select(pool => pool.Name), page.NextPageToken);
    });

    private static IAsyncEnumerable<string> BanksOf(OgiveClient client, CancellationToken cancellation) => OgiveClient.AllPagesAsync(async token =>
    {
        var page = await client.Banks.ListBanksAsync(new() { PageToken = token }, cancellationToken: cancellation);
        return (page.Banks.Select(bank => bank.Name), page.NextPageToken);
    });

    private static void Print(List<(string Kind, Finding Finding)> findings)
    {
        if (findings.Count == 0)
        {
            Output.Line("This tenant has no pools or banks.");
            return;
        }

        var table = new TextTable("Kind", "Name", "Replayed", "Compared", "Result");
        foreach (var (kind, found) in findings)
        {
            table.Add(kind, found.Name, found.Replayed, found.Compared, found.Problems.Count == 0 ? "sound" : "PROBLEMS");
        }

        table.Print();
        foreach (var line in findings.SelectMany(each => each.Finding.Problems.Select(problem => $"{each.Kind} {each.Finding.Name}: {problem}")))
        {
            Output.Line(Output.Printable(line));
        }
    }

    /// <param name="Replayed">Entries of the log.</param>
    /// <param name="Compared">Posteriors.</param>
    private sealed record Finding(string Name, long Replayed, long Compared, IList<string> Problems);
}
