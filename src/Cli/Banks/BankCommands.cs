using System.CommandLine;
using Ogive.Cli.Terminal;
using Ogive.Client;
using Ogive.Estimation;
using Ogive.V1;

namespace Ogive.Cli.Banks;

internal static class BankCommands
{
    public static IEnumerable<Command> Create() =>
    [
        new Command("banks", "Keep item banks in the service: their settings, versions, recalibration and populations.")
        {
            New(), List(), Show(), Update(), Delete(), Items(),
            VersionCommands.Import(), VersionCommands.Export(), VersionCommands.List(), VersionCommands.Compare(),
            VersionCommands.Publish(), VersionCommands.RollBack(),
            BankJobCommands.Recalibrate(), BankJobCommands.Population(), BankJobCommands.Verify(),
        },
        new Command("responses", "Send item responses to a bank, and read or erase its examinees.")
        {
            ResponseImport.Create(), ExamineeCommands.Export(), ExamineeCommands.Abilities(), ExamineeCommands.Score(),
            ResponseImport.Groups(), ExamineeCommands.Erase(),
        },
    ];

    private static BankCommand New()
    {
        var flags = new BankFlags();
        return new BankCommand("create", "Create an empty bank, whose items learn from their first answers.", flags.AtCreation)
            .Running(async call => Print(call, await call.Client.Banks.CreateBankAsync(
                new() { Bank = flags.Apply(call.Parsed, new Bank { Name = call.Bank }) }, call.Options)));
    }

    private static BankCommand Update()
    {
        var flags = new BankFlags();
        return new BankCommand("update", "Change a bank's display name, recalibration settings or schedules.", flags.Changeable)
            .Running(async call =>
            {
                var bank = flags.Apply(call.Parsed, await call.Client.Banks.GetBankAsync(new() { Bank = call.Bank }, call.Options));
                var request = new UpdateBankRequest
                {
                    Bank = bank,
                    UpdateMask = new() { Paths = { "display_name", "recalibration", "recalibration_schedule", "population_schedule" } },
                };
                Print(call, await call.Client.Banks.UpdateBankAsync(request, call.Options));
            });
    }

    private static BankCommand Show() => new BankCommand("show", "Show a bank's settings and counts.")
        .Running(async call => Print(call, await call.Client.Banks.GetBankAsync(new() { Bank = call.Bank }, call.Options)));

    private static Command List() => new Command("list", "List the banks.").Calls(async (parsed, client, cancellation) =>
    {
        var banks = await OgiveClient.AllPagesAsync<Bank>(async token =>
        {
            var page = await client.Banks.ListBanksAsync(new() { PageToken = token }, cancellationToken: cancellation);
            return (page.Banks, page.NextPageToken);
        }).ToListAsync(cancellation);
        Output.Result(parsed, new { banks }, () => PrintTable(banks));
    });

    private static BankCommand Delete()
    {
        var sure = new Option<bool>("--yes") { Description = "Confirm that the bank is to be deleted for good." };
        return new BankCommand("delete", "Delete a bank with its versions, responses, examinees and tests.", sure).Running(async call =>
        {
            if (!call.Parsed.GetValue(sure))
            {
                throw new InvalidInputException($"Deleting bank '{call.Bank}' cannot be undone. Add --yes to go ahead.");
            }

            await call.Client.Banks.DeleteBankAsync(new() { Bank = call.Bank }, call.Options);
            call.Result(new { deleted = call.Bank }, () => Output.Line($"Deleted bank '{call.Bank}'."));
        });
    }

    private static BankCommand Items() => new BankCommand("items", "List the items as live scoring sees them, online estimates included.")
        .Running(async call =>
        {
            var items = await call.ListItemsAsync();
            call.Result(new { items }, () =>
            {
                var table = new TextTable("item", "responses", "source", "slope", "sd", "difficulty", "sd");
                items.ForEach(item => table.Add(
                    item.Id, item.ResponseCount, item.Calibrated ? "published" : item.Slope is null ? "none" : "online",
                    item.Slope?.Mean, item.Slope?.Sd is > 0 ? item.Slope.Sd : null, item.Difficulty?.Mean,
                    item.Difficulty?.Sd is > 0 ? item.Difficulty.Sd : null));
                table.Print();
            });
        });

    private static void Print(BankCall call, Bank bank) => call.Result(bank, () =>
    {
        PrintTable([bank]);
        Output.Line($"\nNew items learn as {bank.OnlineModel.Spelled()}, {bank.OnlineLink.Spelled()}. Drift per day: {bank.DriftPerDay}.");
        Output.Line(
            $"Recalibration: {BankFlags.Describe(bank.RecalibrationSchedule)}. Population: {BankFlags.Describe(bank.PopulationSchedule)}.");
    });

    private static void PrintTable(List<Bank> banks)
    {
        var table = new TextTable("bank", "items", "examinees", "responses", "published", "newest", "display name");
        banks.ForEach(bank => table.Add(
            bank.Name, bank.ItemCount, bank.ExamineeCount, bank.ResponseCount,
            bank.PublishedVersion > 0 ? bank.PublishedVersion : null, bank.LatestVersion > 0 ? bank.LatestVersion : null, bank.DisplayName));
        table.Print();
    }
}
