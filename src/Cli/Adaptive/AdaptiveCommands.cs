using System.CommandLine;

namespace Ogive.Cli.Adaptive;

internal static class AdaptiveCommands
{
    public static IEnumerable<Command> Create() => [];
}
