using Ogive.Cli;
using Ogive.Cli.Terminal;

return await CommandRunner.RunAsync(CommandTree.Create(), args);
