using System.CommandLine;
using Ogive.Cli.Calibration;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Estimation.Linking;
using Ogive.Files;
using Ogive.Files.Banks;

namespace Ogive.Cli.Linking;

/// <summary><c>ogive link</c>.</summary>
internal sealed class LinkCommand : Command
{
    private readonly Argument<string> oldPath = new("OLD_BANK") { Description = "The bank whose scale is kept." };
    private readonly Argument<string> newPath = new("NEW_BANK") { Description = "The bank to put on that scale." };
    private readonly Option<LinkMethod?> method = Choices.Option<LinkMethod>("--method", "Default: stocking-lord.");
    private readonly Option<LinkWeights?> weights =
        Choices.Option<LinkWeights>("--weights", "Of the abilities at which curves are compared. Default: normal.");

    private readonly Option<bool> symmetric = Flag.Switch("--symmetric", "Compare the curves on both scales.");
    private readonly Option<string> common =
        Flag.Of<string>("--common", "ITEMS", "The only items to link by. Default: all that both banks have.");

    private readonly Option<string> without = Flag.Of<string>("--without", "ITEMS", "Common items not to link by.");
    private readonly Option<string> output =
        Flag.Of<string>("--out", "BANK", "Write the new bank, on the old scale, to this file: JSON, or CSV.");

    private readonly InputFlags input;

    public LinkCommand()
        : base("link", "Put a bank on the scale of an earlier one, by their common items.")
    {
        Arguments.Add(oldPath);
        Arguments.Add(newPath);
        this.With(method, weights, symmetric, common, without, output);
        input = new InputFlags(this, InputKind.Bank);
        SetAction(Run);
    }

    private static IReadOnlyList<EquatedScore> Equate(ItemBank oldBank, ItemBank linked)
    {
        try
        {
            return TrueScores.Equate(oldBank, linked);
        }
        catch (InvalidInputException cause)
        {
            Output.Warn($"No totals were equated. {cause.Message}");
            return [];
        }
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = [parsed.GetRequiredValue(oldPath), parsed.GetRequiredValue(newPath)];
        var savedAs = BankOutput.PathOf(parsed, output, paths);
        var (oldBank, newBank) = (input.ReadBank(parsed, paths[0]), input.ReadBank(parsed, paths[1]));
        var options = new LinkOptions
        {
            Method = parsed.GetValue(method) ?? LinkMethod.StockingLord,
            Weights = parsed.GetValue(weights) ?? LinkWeights.Normal,
            Symmetric = parsed.GetValue(symmetric),
            CommonItems = Chosen(parsed, oldBank, newBank),
        };
        var result = Linker.Link(oldBank, newBank, options);
        var view = new LinkView(result, options, Equate(oldBank, result.Bank));
        view.Warn(parsed.GetValue(without));
        if (savedAs is not null)
        {
            BankOutput.Save(savedAs, result.Bank, BankJson.ToJson(result.Bank));
        }

        if (savedAs != OutputFile.StandardOutput)
        {
            Output.Result(parsed, view.ToJson(), view.Print);
        }
    }

    private List<string> Chosen(ParseResult parsed, ItemBank oldBank, ItemBank newBank)
    {
        List<string> shared = [.. oldBank.Items.Select(item => item.Id).Where(id => newBank.IndexOf(id) >= 0)];
        IReadOnlyList<string>? Listed(Option<string> flag) =>
            shared.Count > 0 && parsed.GetValue(flag) is { } list ? ItemList.Parse(flag.Name, list, shared) : null;
        return [.. (Listed(common) ?? shared).Except(Listed(without) ?? [])];
    }
}
