using System.CommandLine;

namespace Ogive.Cli.Adaptive;

internal static class AdaptiveCommands
{
    public static IEnumerable<Command> Create() =>
    [
        new Command("cat", "Run adaptive tests on a bank in a file.") { NextCommand.Create(), SimulateCommand.Create(), TakeCommand.Create() },
        TestCommands.Create(),
        SessionCommands.Create(),
    ];
}
