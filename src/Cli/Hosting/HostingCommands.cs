using System.CommandLine;

namespace Ogive.Cli.Hosting;

internal static class HostingCommands
{
    public static IEnumerable<Command> Create() => [];
}
