using System.CommandLine;
using Ogive.Cli.Hosting;
using Ogive.Cli.Terminal;
using Ogive.Contracts;
using Ogive.Grains.Backups;
using Ogive.Grains.Tenants;
using Ogive.Storage.Backups;

namespace Ogive.Cli.Backups;

internal static class RestoreCommand
{
    private static readonly Argument<string> Source = new("file") { Description = "A file that `ogive backup` wrote, or - for standard input." };
    private static readonly Option<string> NewName =
        Flag.Of<string>("--as", "NAME", "Give the tenant another name, and a new admin key in place of its keys.");

    private static readonly Option<bool> Check = Flag.Switch("--check", "Only read the file through and check it. No store is opened.");

    public static Command Create()
    {
        var command = new Command("restore", "Put a tenant's backup into a store that does not have the tenant, whole or not at all.")
        {
            Source, NewName, Check,
        };
        StoreOptions.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var path = parsed.GetRequiredValue(Source);
            await using var file = BackupFile.OpenRead(path);
            var backup = new BackupReader(file, path == BackupFile.Standard ? "Standard input" : path);
            if (!parsed.GetValue(Check))
            {
                await RestoreAsync(parsed, backup, file.CanSeek ? file.Length : double.PositiveInfinity, cancellation);
                return;
            }

            var summary = backup.Check(cancellation);
            Output.Result(parsed, BackupReport.JsonOf(summary, backup.Header.Tenant), () =>
                Output.Line($"The backup is whole: {BackupReport.Describe(summary)}."));
        });
        return command;
    }

    private static async Task RestoreAsync(ParseResult parsed, BackupReader backup, double fileBytes, CancellationToken cancellation)
    {
        var tenant = Names.Require(parsed.GetValue(NewName) ?? backup.Header.Tenant, "--as");
        var renaming = tenant == backup.Header.Tenant ? null : new TenantRenaming(backup.Header.Tenant, tenant);
        await using var database = await StoreOptions.OpenAsync(parsed, creates: true);
        var summary = await ProgressBar.RunAsync("Restoring", report => new TenantRestore(backup, tenant, row =>
        {
            renaming?.Edit(row);
            report(backup.Position / fileBytes);
        }).RunAsync(database, cancellation));

        // A reminder that outlived a deleted tenant of this name may have started a grain, which found no state.
        if (!await new Evictions(database).EvictAsync(tenant))
        {
            Output.Warn("A silo did not answer. If a tenant of this name was deleted in the last minutes, restart the silos.");
        }

        await BackupReport.AuditAsync(database, tenant, "RestoreTenant", summary);
        var key = renaming is null ? null : (await new TenantRegistry(database, TimeProvider.System).CreateAsync(tenant)).Secret;
        Output.Result(parsed, BackupReport.JsonOf(summary, tenant, key), () => Output.Line(key is null
            ? $"Restored {BackupReport.Describe(summary)}."
            : $"Restored {BackupReport.Describe(summary)} as {tenant}. Its admin key is shown once:\n{key}"));
    }
}
