using System.CommandLine;

namespace Ogive.Cli.Banks;

internal static class BankCommands
{
    public static IEnumerable<Command> Create() => [];
}
