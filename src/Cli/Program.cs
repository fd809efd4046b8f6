using Ogive.Cli;
using Ogive.Cli.Terminal;

var profile = StartupProfile.Begin(args);
var parsed = CommandRunner.Parse(CommandTree.Create(), args);
var exitCode = await CommandRunner.RunAsync(parsed);
profile?.End(keepAs: exitCode == 0 && parsed.Action == parsed.CommandResult.Command.Action ? CommandRunner.WordsOf(parsed) : null);
return exitCode;
