using System.CommandLine;
using Ogive.Cli.Backups;

namespace Ogive.Cli.Operations;

internal static class OperationCommands
{
    public static IEnumerable<Command> Create() => [BackupCommand.Create(), RestoreCommand.Create(), VerifyCommand.Create()];
}
