using System.CommandLine;
using Grpc.Core;
using Ogive.Cli.Api;
using Ogive.Cli.Banks;
using Ogive.Cli.Hosting;
using Ogive.Cli.Ratings;
using Ogive.Cli.Terminal;
using Ogive.Estimation;

namespace Ogive.Cli.Verification;

/// <summary>Replays the logs of a tenant's pools and banks, one at a time, and compares the results with the stored posteriors.</summary>
internal static class VerifyCommand
{
    private static readonly Option<string[]> Pools = Flag.Of<string[]>("--pool", "NAME", "A pool to check. May be repeated.");
    private static readonly Option<string[]> Banks = Flag.Of<string[]>("--bank", "NAME", "A bank to check. May be repeated.");

    public static Command Create() =>
        new Command("verify", "Replay the logs of all pools and banks, or those named, and compare with what is stored.") { Pools, Banks }
            .Calls(RunAsync, RequireStore);

    /// <summary>A mistyped folder would otherwise be given an empty store, and pass.</summary>
    private static void RequireStore(ParseResult parsed)
    {
        if (!ConnectionOptions.WantsServer(parsed) && StoreOptions.FolderOf(parsed) is var folder && !File.Exists(folder.DatabasePath))
        {
            throw new InvalidInputException($"{folder.FullPath} holds no store. Name one with --data, or a server with --server.");
        }
    }

    private static async Task RunAsync(ApiCall call)
    {
        var (namedPools, namedBanks) = (call.Value(Pools) ?? [], call.Value(Banks) ?? []);
        var all = namedPools.Length + namedBanks.Length == 0;
        var pools = await CheckEachAsync(all ? (await PoolCommands.ListAsync(call)).Select(pool => pool.Name) : namedPools, all, async name =>
        {
            var found = await call.Client.Pools.VerifyPoolAsync(new() { Pool = name }, call.Options);
            return new Finding(name, found.EntryCount, found.PosteriorCount, found.Problems);
        });
        var banks = await CheckEachAsync(all ? (await BankCommands.ListAsync(call)).Select(bank => bank.Name) : namedBanks, all, async name =>
        {
            var found = await call.Client.Banks.VerifyBankAsync(new() { Bank = name }, call.Options);
            return new Finding(name, found.ResponseCount, found.ExamineeCount + found.ItemCount, found.Problems);
        });

        var unsound = pools.Concat(banks).Count(finding => finding.Problems.Count > 0);
        call.Result(new { sound = unsound == 0, pools, banks }, () =>
            Print([.. pools.Select(pool => ("pool", pool)), .. banks.Select(bank => ("bank", bank))]));
        if (unsound > 0)
        {
            throw new InvalidDataException(
                $"{unsound} of {pools.Count + banks.Count} did not pass. Refine a pool to rebuild it from its log, or restore a backup.");
        }
    }

    private static async Task<List<Finding>> CheckEachAsync(IEnumerable<string> names, bool areListed, Func<string, Task<Finding>> check)
    {
        List<Finding> findings = [];
        foreach (var name in names)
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

    private static void Print(List<(string Kind, Finding Finding)> findings)
    {
        if (findings.Count == 0 && !CsvOutput.IsOn)
        {
            Output.Line("This tenant has no pools or banks.");
            return;
        }

        var table = new TextTable("kind", "name", "replayed", "compared", "result") { KeyColumns = 2 };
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
