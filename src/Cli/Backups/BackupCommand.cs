using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Contracts.Tenants;
using Ogive.Estimation;
using Ogive.Storage.Backups;

namespace Ogive.Cli.Backups;

internal static class BackupCommand
{
    private static readonly Argument<string> Target = new("file") { Description = "The file to write, or - for standard output." };
    private static readonly Option<string> Tenant = Flag.Of<string>("--tenant", "NAME", "The tenant. By default local.");
    private static readonly Option<bool> Overwrite = Flag.Switch("--overwrite", "Replace the file, once the new one is whole.");

    public static Command Create()
    {
        var command = new Command("backup", "Copy all that a tenant owns to a file, as of one moment, while servers go on.")
        {
            Target, Tenant, Overwrite,
        };
        StoreOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (path, tenant) = (parsed.GetRequiredValue(Target), Names.Require(parsed.GetValue(Tenant) ?? TenantGrains.LocalTenant, "--tenant"));
        if (path == BackupFile.Standard && (parsed.WantsJson() || parsed.WantsCsv()))
        {
            var flag = parsed.WantsJson() ? "--json" : "--csv";
            throw new InvalidInputException(
                $"The backup and {flag} cannot share standard output. Name a file, or leave out {flag}.");
        }

        await using var database = await StoreOptions.OpenAsync(parsed, creates: false);
        var summary = await BackupFile.WriteAsync(
            path, parsed.GetValue(Overwrite), file => TenantBackup.WriteAsync(database, tenant, file, cancellation));
        await BackupReport.AuditAsync(database, tenant, "BackUpTenant", summary);
        if (path == BackupFile.Standard)
        {
            Output.Warn($"Backed up {BackupReport.Describe(summary)}.");
            return;
        }

        Output.Result(parsed, BackupReport.JsonOf(summary, tenant), () => Output.Line($"Backed up {BackupReport.Describe(summary)} to {path}."));
    }
}
