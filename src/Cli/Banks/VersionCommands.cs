using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Scoring;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Contracts.Banks;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands about a bank's versions.</summary>
internal static class VersionCommands
{
    public static BankCommand Import()
    {
        var path = new Argument<string>("FILE") { Description = "The items, as JSON or as CSV in either form." };
        var publish = new Option<bool>("--publish") { Description = "Put the version in force at once." };
        var note = new Option<string>("--note") { Description = "A remark to keep with it.", HelpName = "TEXT" };
        var command = new BankCommand(
            "import", "Add a version from a file of item parameters, creating the bank if need be.", publish, note) { path };
        var input = new InputFlags(command, InputKind.Bank);
        return command.Running(async call =>
        {
            var items = input.ReadBank(call.Parsed, call.Parsed.GetRequiredValue(path));
            items.RequireOneDimension("The service");
            var request = new CreateBankVersionRequest
            {
                Bank = call.Bank,
                Items = { items.Items.Select(item => item.ToMessage()) },
                Latent = new Estimate { Mean = items.Latent.Mean[0], Sd = items.Latent.Marginal().StandardDeviation },
                Note = call.Parsed.GetValue(note) ?? "",
                Publish = call.Parsed.GetValue(publish),
            };
            await call.EnsureBankAsync();
            Print(call, await call.Client.Versions.CreateBankVersionAsync(request, call.Options));
        });
    }

    public static BankCommand Export()
    {
        var version = Number("--version", "The version. Default: the published one.");
        var form = Choices.Option<BankForm>("--form", "Write CSV in this form. Default: JSON, which keeps errors and fit too.");
        var scaling = new Option<double?>("--scaling-constant") { Description = "The D of difficulty form. Default: 1.", HelpName = "D" };
        var output = new Option<string>("--out") { Description = "The file to write. Default: standard output.", HelpName = "FILE" };
        return new BankCommand("export", "Write a version as a bank file.", version, form, scaling, output)
            .Running(async call =>
            {
                var path = OutputPath.Of(call.Parsed, output);
                var found = await call.Client.Versions.GetBankVersionAsync(
                    new() { Bank = call.Bank, Version = call.Parsed.GetValue(version) }, call.Options);
                var items = found.ToBank();
                var json = BankJson.ToJson(items);
                json["version"] = found.Version;
                if (path is not null || !call.Parsed.WantsJson())
                {
                    OutputFile.Write(path ?? OutputFile.StandardOutput, call.Parsed.GetValue(form) is { } chosen
                        ? writer => BankCsv.Write(writer, items, chosen, call.Parsed.GetValue(scaling) ?? 1)
                        : writer => BankJson.Write(writer, json));
                }

                call.Result(json, () => Output.Warn($"Wrote version {found.Version}: {items.Count:N0} items."));
            });
    }

    public static BankCommand List() => new BankCommand("versions", "List the versions, newest first.").Running(async call =>
    {
        var versions = await OgiveClient.AllPagesAsync<BankVersion>(async token =>
        {
            var page = await call.Client.Versions.ListBankVersionsAsync(
                new() { Bank = call.Bank, PageSize = BankCall.PageSize, PageToken = token }, call.Options);
            return (page.Versions, page.NextPageToken);
        }).ToListAsync(call.Cancellation);
        call.Result(new { versions = versions.Select(Summary) }, () => PrintTable(versions));
    });

    public static BankCommand Compare()
    {
        var (from, to) = (Number("--from", "Default: the published version."), Number("--to", "Default: the newest version."));
        return new BankCommand("compare", "Show what differs between two versions.", from, to).Running(async call =>
        {
            var request = new CompareBankVersionsRequest
            {
                Bank = call.Bank,
                FromVersion = call.Parsed.GetValue(from),
                ToVersion = call.Parsed.GetValue(to),
            };
            var comparison = await call.Client.Versions.CompareBankVersionsAsync(request, call.Options);
            call.Result(comparison, () => PrintComparison(comparison));
        });
    }

    public static BankCommand Publish()
    {
        var version = Number("--version", "The version to put in force.");
        version.Required = true;
        return new BankCommand("publish", "Put a version in force for later responses and new sessions.", version).Running(async call =>
            Print(call, await call.Client.Versions.PublishBankVersionAsync(
                new() { Bank = call.Bank, Version = call.Parsed.GetValue(version) }, call.Options)));
    }

    public static BankCommand RollBack() => new BankCommand("rollback", "Return to the version that the published one replaced.")
        .Running(async call =>
        {
            var bank = await call.Client.Banks.GetBankAsync(new() { Bank = call.Bank }, call.Options);
            Print(call, await call.Client.Versions.RollBackBankAsync(
                new() { Bank = call.Bank, FromVersion = bank.PublishedVersion }, call.Options));
        });

    private static Option<int> Number(string name, string description) => new(name) { Description = description, HelpName = "N" };

    private static object Summary(BankVersion version) => new
    {
        version.Version,
        version.State,
        version.CreateTime,
        version.Note,
        version.ItemCount,
        version.Latent,
        version.Reliability,
        version.Calibration,
    };

    private static void Print(BankCall call, BankVersion version) => call.Result(Summary(version), () => PrintTable([version]));

    private static void PrintTable(List<BankVersion> versions)
    {
        var table = new TextTable("version", "state", "items", "reliability", "made (UTC)", "by", "note");
        versions.ForEach(version => table.Add(
            version.Version, version.State.Spelled(), version.ItemCount, version.Reliability,
            $"{version.CreateTime.ToDateTime():yyyy-MM-dd HH:mm}", version.Calibration?.Job ?? "import", version.Note));
        table.Print();
    }

    private static void PrintComparison(BankComparison comparison)
    {
        Output.Line(
            $"From version {comparison.FromVersion} to {comparison.ToVersion}: {comparison.AddedItems.Count:N0} added, "
            + $"{comparison.RemovedItems.Count:N0} removed, {comparison.ChangedItems.Count:N0} changed, "
            + $"{comparison.UnchangedCount:N0} unchanged.");
        if (!comparison.FromLatent.Equals(comparison.ToLatent))
        {
            var (from, to) = (comparison.FromLatent, comparison.ToLatent);
            Output.Line($"The latent mean goes from {from.Mean:0.000} to {to.Mean:0.000}, and its sd from {from.Sd:0.000} to {to.Sd:0.000}.");
        }

        List<object?[]> rows =
        [
            .. comparison.ChangedItems.Select(change => (object?[])
                [change.Item, "changed", change.FromSlope, change.ToSlope, change.FromDifficulty, change.ToDifficulty, change.ScoreGap]),
            .. comparison.AddedItems.Select(id => (object?[])[id, "added", .. new object?[5]]),
            .. comparison.RemovedItems.Select(id => (object?[])[id, "removed", .. new object?[5]]),
        ];
        if (rows.Count > 0)
        {
            var table = new TextTable("item", "change", "slope", "becomes", "difficulty", "becomes", "score gap");
            rows.ForEach(table.Add);
            table.Print();
        }
    }
}
