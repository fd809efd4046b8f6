using System.CommandLine;

namespace Ogive.Cli.Ratings;

internal static class RatingCommands
{
    public static IEnumerable<Command> Create() => [];
}
