using System.CommandLine;

namespace Ogive.Cli.Banks;

internal static class ResponseCommands
{
    public static Command Create() => new("responses", "Send item responses to a bank, and read or erase its examinees.")
    {
        ResponseImport.Create(), ExamineeCommands.Export(), ExamineeCommands.Abilities(), ExamineeCommands.Score(),
        ResponseImport.Groups(), ExamineeCommands.Erase(),
    };
}
