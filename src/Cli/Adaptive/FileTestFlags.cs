using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Estimation.Adaptive;
using Ogive.Grains.Sessions;

namespace Ogive.Cli.Adaptive;

/// <summary>The flags that lay a test over a bank in a file.</summary>
internal sealed class FileTestFlags
{
    private readonly Option<string> bank = new("--bank") { Description = "A bank, as JSON or CSV.", HelpName = "FILE", Required = true };
    private readonly InputFlags input;

    public FileTestFlags(Command command)
    {
        command.Options.Add(bank);
        Design = new DesignFlags(command);
        input = new InputFlags(command, InputKind.Bank);
    }

    public DesignFlags Design { get; }

    public AdaptiveTest Read(ParseResult parsed, Func<TestDesign, TestDesign>? adjust = null)
    {
        var design = Design.Read(parsed).ToDesign();
        return new AdaptiveTest(input.ReadBank(parsed, parsed.GetRequiredValue(bank)), adjust?.Invoke(design) ?? design);
    }
}
