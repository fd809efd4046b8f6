using System.CommandLine;

namespace Ogive.Cli.Scoring;

internal static class ScoringCommands
{
    public static IEnumerable<Command> Create() => [new ScoreCommand(), new PopulationCommand()];
}
