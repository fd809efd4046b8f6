using System.CommandLine;
using Ogive.Cli.Adaptive;
using Ogive.Cli.Backups;
using Ogive.Cli.Banks;
using Ogive.Cli.Calibration;
using Ogive.Cli.Demo;
using Ogive.Cli.Hosting;
using Ogive.Cli.Inspection;
using Ogive.Cli.Jobs;
using Ogive.Cli.Linking;
using Ogive.Cli.Ratings;
using Ogive.Cli.Scoring;
using Ogive.Cli.Tenants;
using Ogive.Cli.Terminal;
using Ogive.Cli.Verification;

namespace Ogive.Cli;

internal static class CommandTree
{
    public static RootCommand Create() => new("Real-time measurement: corrected ratings, calibrated items and adaptive tests.")
    {
        Output.JsonOption,
        CsvFlags.Csv,
        DemoCommand.Create(),
        new InspectCommand().WithTables("columns", "items", "rows"),
        RatingCommands.Create(),
        PoolCommands.Create(),
        new CalibrateCommand().WithTables("items", "traits"),
        new LinkCommand().WithTables("items", "totals"),
        new ScoreCommand(),
        new PopulationCommand().WithTables("groups", "gaps"),
        new Command("cat", "Run adaptive tests on a bank in a file.") { NextCommand.Create(), SimulateCommand.Create(), TakeCommand.Create() },
        BankCommands.Create(),
        ResponseCommands.Create(),
        TestCommands.Create(),
        SessionCommands.Create(),
        JobCommands.Create(),
        HostingCommands.Serve("serve", "Run a silo and a gateway, on a data folder or on PostgreSQL.", ServerRoles.Both),
        HostingCommands.Serve("silo", "Run one silo of a cluster on PostgreSQL.", ServerRoles.Silo),
        HostingCommands.Serve("gateway", "Run one gateway of a cluster on PostgreSQL.", ServerRoles.Gateway),
        HostingCommands.Migrate(),
        TenantCommands.Create(),
        KeyCommands.Create(),
        AuditCommand.Create(),
        BackupCommand.Create(),
        RestoreCommand.Create(),
        VerifyCommand.Create(),
    };
}
