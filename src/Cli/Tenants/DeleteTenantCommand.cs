using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Storage.Backups;

namespace Ogive.Cli.Tenants;

internal static class DeleteTenantCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("name") { Description = "The tenant." };
        var command = new Command("delete", "Delete a tenant with its pools, banks, keys and audit log, for good.") { name, Confirmation.Yes };
        StoreOptions.AddTo(command);
        command.SetAction(async (parsed, _) =>
        {
            var tenant = Names.Require(parsed.GetRequiredValue(name), "tenant");
            Confirmation.Require(parsed, $"all that the tenant {tenant} owns");
            await using var database = await StoreOptions.OpenAsync(parsed, creates: false);
            var rows = await TenantDeletion.RunAsync(database, tenant);
            Output.Result(parsed, new { deleted = tenant, rows }, () => Output.Line($"Deleted the tenant {tenant}: {rows:N0} rows."));
        });
        return command;
    }
}
