using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Contracts.Banks;
using Ogive.Estimation.Items;
using Ogive.Files;
using Ogive.Files.Banks;
using Ogive.Gateway.Banks.Importing;
using Ogive.V1;

namespace Ogive.Cli.Banks;

/// <summary>The commands about a bank's versions.</summary>
internal static class VersionCommands
{
    public static Command Import()
    {
        var path = new Argument<string>("FILE") { Description = "The items, as JSON or as CSV in either form." };
        var publish = Flag.Switch("--publish", "Put the version in force at once.");
        var note = Flag.Of<string>("--note", "TEXT", "A remark to keep with it.");
        var command = new Command("import", "Add a version from a file of item parameters, creating the bank if need be.")
        {
            path, NamedBank.Name, publish, note,
        };
        var input = new InputFlags(command, InputKind.Bank);
        return command.Calls(async call =>
        {
            var items = input.ReadBank(call.Parsed, call.Required(path));
            items.RequireOneDimension("The service");
            var request = new CreateBankVersionRequest
            {
                Bank = call.Bank(),
                Items = { items.Items.Select(item => item.ToMessage()) },
                Latent = new Estimate { Mean = items.Latent.Mean[0], Sd = items.Latent.Marginal().StandardDeviation },
                Note = call.Value(note) ?? "",
                Publish = call.Value(publish),
            };
            await call.EnsureBankAsync();
            var version = await call.Client.Versions.CreateBankVersionAsync(request, call.Options);
            await StoreCodingsAsync(new BankSource(call), call.Required(path), items, request.Publish);
            Print(call, version);
        });
    }

    public static Command Export()
    {
        var version = Number("--version", "The version. Default: the published one.");
        var form = Choices.Option<BankForm>("--form", "Write CSV in this form. Default: JSON, which keeps errors and fit too.");
        var scaling = Flag.Of<double?>("--scaling-constant", "D", "The D of difficulty form. Default: 1.");
        var output = Flag.Of<string>("--out", "FILE", "The file to write. Default: standard output.");
        return new Command("export", "Write a version as a bank file.") { NamedBank.Name, version, form, scaling, output }
            .Calls(async call =>
            {
                var path = OutputPath.Of(call.Parsed, output);
                var found = await call.Client.Versions.GetBankVersionAsync(
                    new() { Bank = call.Bank(), Version = call.Value(version) }, call.Options);
                var items = await WithCodingsAsync(new BankSource(call), found.ToBank());
                var json = BankJson.ToJson(items);
                json["version"] = found.Version;
                if (path is not null || !call.Parsed.WantsJson())
                {
                    var asCsv = call.Value(form) ?? (call.Parsed.WantsCsv() ? BankForm.SlopeIntercept : null);
                    OutputFile.Write(path ?? OutputFile.StandardOutput, asCsv is { } chosen
                        ? writer => BankCsv.Write(writer, items, chosen, call.Value(scaling) ?? 1)
                        : writer => BankJson.Write(writer, json));
                }

                Output.ResultOfExport(
                    call.Parsed, json, () => Output.Warn($"Wrote version {found.Version}: {items.Count:N0} items."));
            });
    }

    public static Command List() => new Command("versions", "List the versions, newest first.") { NamedBank.Name }.Calls(async call =>
    {
        var versions = await call.ListAsync(
            token => call.Client.Versions.ListBankVersionsAsync(
                new() { Bank = call.Bank(), PageSize = Paging.MaxSize, PageToken = token }, call.Options),
            page => (page.Versions, page.NextPageToken));
        call.Result(new { versions = versions.Select(Summary) }, () => PrintTable(versions));
    });

    public static Command Compare()
    {
        var (from, to) = (Number("--from", "Default: the published version."), Number("--to", "Default: the newest version."));
        return new Command("compare", "Show what differs between two versions.") { NamedBank.Name, from, to }.Calls(async call =>
        {
            var request = new CompareBankVersionsRequest
            {
                Bank = call.Bank(),
                FromVersion = call.Value(from),
                ToVersion = call.Value(to),
            };
            var comparison = await call.Client.Versions.CompareBankVersionsAsync(request, call.Options);
            call.Result(comparison, () => PrintComparison(comparison));
        });
    }

    public static Command Publish()
    {
        var version = Flag.Required<int>("--version", "N", "The version to put in force.");
        return new Command("publish", "Put a version in force for later responses and new sessions.") { NamedBank.Name, version }
            .Calls(async call => Print(call, await call.Client.Versions.PublishBankVersionAsync(
                new() { Bank = call.Bank(), Version = call.Value(version) }, call.Options)));
    }

    public static Command RollBack() => new Command("rollback", "Return to the version that the published one replaced.") { NamedBank.Name }
        .Calls(async call =>
        {
            var bank = await call.GetBankAsync();
            Print(call, await call.Client.Versions.RollBackBankAsync(
                new() { Bank = call.Bank(), FromVersion = bank.PublishedVersion }, call.Options));
        });

    /// <summary>A draft must not change how files are read under the published version.</summary>
    private static async Task StoreCodingsAsync(BankSource bank, string path, ItemBank items, bool isPublished)
    {
        var codings = BankCodings.Of(items);
        var stored = new BankCodings(codings.Count == 0 ? [] : await bank.ListCodingsAsync());
        await bank.StoreAsync(codings, replaces: isPublished);
        if (stored.Differing(codings) is [_, ..] differing)
        {
            Output.Warn($"{path}: {stored.Contrast(differing, codings, isPublished, "--publish")}");
        }
    }

    private static async Task<ItemBank> WithCodingsAsync(BankSource bank, ItemBank items)
    {
        var codings = new BankCodings(await bank.ListCodingsAsync());
        if (codings.Withheld.Where(item => items.Find(item) is not null).ToList() is [_, ..] withheld)
        {
            Output.Warn($"The answer key of {ItemNames.Of(withheld)} is left out, as only an admin may read it.");
        }

        return codings.AddTo(items);
    }

    private static Option<int> Number(string name, string description) => Flag.Of<int>(name, "N", description);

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

    private static void Print(ApiCall call, BankVersion version) => call.Result(Summary(version), () => PrintTable([version]));

    private static void PrintTable(List<BankVersion> versions)
    {
        var table = new TextTable("version", "state", "items", "reliability", "made (UTC)", "by", "note");
        versions.ForEach(version => table.Add(
            version.Version, version.State.Spelled(), version.ItemCount, version.Reliability,
            Figure.Minute(version.CreateTime), version.Calibration?.Job ?? "import", version.Note));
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
        if (rows.Count > 0 || CsvOutput.IsOn)
        {
            var table = new TextTable("item", "change", "slope", "becomes", "difficulty", "becomes", "score gap");
            rows.ForEach(table.Add);
            table.Print();
        }
    }
}
