using System.CommandLine;
using Ogive.Cli.Adaptive;
using Ogive.Cli.Banks;
using Ogive.Cli.Calibration;
using Ogive.Cli.Demo;
using Ogive.Cli.Hosting;
using Ogive.Cli.Operations;
using Ogive.Cli.Ratings;
using Ogive.Cli.Scoring;
using Ogive.Cli.Terminal;

namespace Ogive.Cli;

internal static class CommandTree
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Real-time measurement: corrected ratings, calibrated items and adaptive tests.") { Output.JsonOption };
        IEnumerable<Command> commands =
        [
            DemoCommand.Create(),
            .. HostingCommands.Create(),
            .. RatingCommands.Create(),
            .. CalibrationCommands.Create(),
            .. ScoringCommands.Create(),
            .. AdaptiveCommands.Create(),
            .. BankCommands.Create(),
            .. OperationCommands.Create(),
        ];
        foreach (var command in commands)
        {
            root.Subcommands.Add(command);
        }

        return root;
    }
}
