using System.CommandLine;

namespace Ogive.Cli.Calibration;

internal static class CalibrationCommands
{
    public static IEnumerable<Command> Create() => [new CalibrateCommand()];
}
