using System.CommandLine;
using Ogive.Cli.Input;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Files;
using Ogive.Files.Ratings;
using Ogive.Files.Readings;
using Ogive.Files.Responses;

namespace Ogive.Cli.Inspection;

/// <summary><c>ogive inspect</c>.</summary>
internal sealed class InspectCommand : Command
{
    private readonly Argument<string> path = new("FILE") { Description = "Ratings or responses." };
    private readonly Option<string> save =
        Flag.Of<string>("--save-reading", "FILE", "Keep the reading, to edit and to replay with --reading.");

    private readonly Option<Content?> content =
        Choices.Option<Content>("--as", "What the file holds. Default: what its columns suggest.");

    private readonly Option<string> bank =
        Flag.Of<string>("--bank", "BANK", "Read responses as they are scored by this bank.");

    private readonly Option<string> scale = Flag.Of<string>(
        "--scale", "LOW..HIGH[:STEP]", "The scale of ratings. Default: 1..5, or else the one that fits.");

    private readonly InputFlags input;

    public InspectCommand()
        : base("inspect", "Show how a file would be read, and why. Nothing is stored.")
    {
        Arguments.Add(path);
        this.With(save, content, bank, scale);
        input = new InputFlags(this, InputKind.Ratings | InputKind.Responses | InputKind.Bank) { Tells = false };
        SetAction(Run);
    }

    private static InspectionView OfRatings(InputFile file, RatingScale scale)
    {
        using var ratings = RatingFile.Read(file, scale);
        return InspectionView.Of(file.Reading!, ratings, scale);
    }

    private void Run(ParseResult parsed)
    {
        var savedAs = OutputPath.Of(
            parsed, save, parsed.GetValue(path), parsed.GetValue(bank), input.AnswerKeyPath(parsed));
        using var file = input.Open(parsed, parsed.GetRequiredValue(path));
        InspectionView view;
        try
        {
            view = Read(parsed, file);
        }
        catch (InvalidInputException) when (file.Reading is { } soFar && !parsed.WantsJson() && savedAs is null)
        {
            InspectionView.PrintColumns(soFar);
            Output.Line();
            throw;
        }

        if (savedAs is not null)
        {
            OutputFile.Write(savedAs, writer => ReadingJson.Write(writer, view.Reading));
        }

        if (savedAs != OutputFile.StandardOutput)
        {
            Output.Result(parsed, view.ToJson(), () => view.Print(file.Name));
        }
    }

    private InspectionView Read(ParseResult parsed, InputFile file)
    {
        var items = parsed.GetValue(bank) is { } bankPath ? input.ReadBank(parsed, bankPath) : null;
        var stated = parsed.GetValue(scale) is { } text ? RatingScale.Parse(text) : null;
        var holds = parsed.GetValue(content)
            ?? (items is not null ? Content.Responses : stated is not null ? Content.Ratings : ContentGuess.Of(file));
        if (holds == Content.Responses)
        {
            var responses = ResponseFile.Read(file, items);
            return InspectionView.Of(file.Reading!, responses.Data);
        }

        try
        {
            return OfRatings(file, stated ?? RatingScale.FiveStars);
        }
        catch (OffScaleException other) when (stated is null)
        {
            Output.Warn(
                $"{file.Name}: its ratings are not on the scale 1..5. Import them with --scale {other.Fitting}.");
            file.ForgetBadRows();
            return OfRatings(file, other.Fitting);
        }
    }
}
