using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation.Adaptive;
using Ogive.Files.Ratings;
using Ogive.Grains.Sessions;

namespace Ogive.Cli.Adaptive;

/// <summary>The flags that lay a test over a bank in a file.</summary>
internal sealed class FileTestFlags
{
    private readonly Option<string> bank = Flag.Required<string>("--bank", "FILE", "A bank, as JSON or CSV.");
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

    /// <summary>The text of each item, from a file of its own since a bank holds none.</summary>
    public IReadOnlyDictionary<string, string> ReadQuestions(ParseResult parsed, string? path)
    {
        using var file = path is null ? null : input.OpenCompanion(parsed, path);
        return file is null ? new Dictionary<string, string>() : TitleFile.Read(file);
    }
}
