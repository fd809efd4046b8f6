using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.V1;

namespace Ogive.Cli.Banks;

internal static class BankCommands
{
    public static Command Create() => new("banks", "Keep item banks in the service: their settings, versions, recalibration and populations.")
    {
        New(), List(), Show(), Update(), Delete(), Items(),
        VersionCommands.Import(), VersionCommands.Export(), VersionCommands.List(), VersionCommands.Compare(),
        VersionCommands.Publish(), VersionCommands.RollBack(),
        BankJobCommands.Recalibrate(), BankJobCommands.Population(), BankJobCommands.Verify(),
    };

    public static ValueTask<List<Bank>> ListAsync(ApiCall call) => call.ListAsync(
        token => call.Client.Banks.ListBanksAsync(new() { PageToken = token }, call.Options), page => (page.Banks, page.NextPageToken));

    private static Command New()
    {
        var flags = new BankFlags();
        return new Command("create", "Create an empty bank, whose items learn from their first answers.")
            .With([NamedBank.Name, .. flags.AtCreation])
            .Calls(async call => Print(call, await call.Client.Banks.CreateBankAsync(
                new() { Bank = flags.Apply(call.Parsed, new Bank { Name = call.Bank() }) }, call.Options)));
    }

    private static Command Update()
    {
        var flags = new BankFlags();
        return new Command("update", "Change a bank's display name, recalibration settings or schedules.")
            .With([NamedBank.Name, .. flags.Changeable])
            .Calls(async call =>
            {
                var bank = flags.Apply(call.Parsed, await call.GetBankAsync());
                var request = new UpdateBankRequest
                {
                    Bank = bank,
                    UpdateMask = new() { Paths = { "display_name", "recalibration", "recalibration_schedule", "population_schedule" } },
                };
                Print(call, await call.Client.Banks.UpdateBankAsync(request, call.Options));
            });
    }

    private static Command Show() => new Command("show", "Show a bank's settings and counts.") { NamedBank.Name }
        .Calls(async call => Print(call, await call.GetBankAsync()));

    private static Command List() => new Command("list", "List the banks.").Calls(async call =>
    {
        var banks = await ListAsync(call);
        call.Result(new { banks }, () => PrintTable(banks));
    });

    private static Command Delete() =>
        new Command("delete", "Delete a bank with its versions, responses, examinees and tests.") { NamedBank.Name, Confirmation.Yes }
            .Calls(async call =>
            {
                Confirmation.Require(call.Parsed, $"every version, response and test of bank '{call.Bank()}'");
                await call.Client.Banks.DeleteBankAsync(new() { Bank = call.Bank() }, call.Options);
                call.Result(new { deleted = call.Bank() }, () => Output.Line($"Deleted bank '{call.Bank()}'."));
            });

    private static Command Items() => new Command("items", "List the items as live scoring sees them, learned or published.") { NamedBank.Name }
        .Calls(async call =>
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

    private static void Print(ApiCall call, Bank bank) => call.Result(bank, () =>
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
