using System.Collections.Immutable;
using Ogive.Estimation;
using Ogive.Estimation.Items;
using Ogive.Files.Codings;

namespace Ogive.Files.Banks;

/// <summary>What a file says of an item. Whatever it leaves out is filled in as catR and mirt would.</summary>
/// <param name="Id">The item's id.</param>
/// <param name="Slopes">Empty for a slope of 1.</param>
/// <param name="Positions">Difficulties if there is a <see cref="ScalingConstant"/>, and otherwise intercepts.</param>
internal sealed record ItemRecipe(string Id, ImmutableArray<double> Slopes, ImmutableArray<double> Positions)
{
    public double? ScalingConstant { get; init; }

    public ItemModel? Model { get; init; }

    /// <summary>Whether the file's column names are those of a partial credit model.</summary>
    public bool HasSteps { get; init; }

    public double? Guessing { get; init; }

    public double? UpperAsymptote { get; init; }

    public string? LinkName { get; init; }

    /// <summary>Empty where the file does not say.</summary>
    public ImmutableArray<double> Codes { get; init; } = [];

    /// <summary>As JSON.</summary>
    public string? Coding { get; init; }

    private bool AssumesGraded => Model is null && Positions.Length > 1 && !HasSteps;

    public Item ToItem(InputFile source)
    {
        var item =
            WithParameters(source) with { Coding = Coding is null ? null : CodingJson.Write(CodingJson.Read(Coding)) };
        return Codes.IsEmpty ? item : item with { Codes = [.. Codes.Select(Whole)] };
    }

    private static int Whole(double code) =>
        code == (int)code ? (int)code : throw new InvalidInputException($"the code {code} is not whole. Correct it.");

    private Item WithParameters(InputFile source)
    {
        if (Positions.IsEmpty)
        {
            throw new InvalidInputException("the item has no difficulty or intercept. Fill it in.");
        }

        if (AssumesGraded)
        {
            source.Warn("it names no model, so items of several categories were read as graded. For partial credit, give --bank-model gpcm.");
        }

        var (guessing, upper) = (Guessing ?? 0, UpperAsymptote ?? 1);
        var model = Model ?? (Positions.Length, HasSteps, Slopes.IsEmpty) switch
        {
            (1, _, _) when guessing != 0 || upper != 1 => ItemModel.ThreeParameter,
            (1, _, true) => ItemModel.Rasch,
            (1, _, false) => ItemModel.TwoParameter,
            (_, true, true) => ItemModel.PartialCredit,
            (_, true, false) => ItemModel.GeneralizedPartialCredit,
            _ => ItemModel.Graded,
        };
        var link = LinkName?.ToLowerInvariant() switch
        {
            null or "" or "logistic" or "logit" => Link.Logistic,
            "probit" => Link.Probit,
            _ => throw new InvalidInputException($"{Wording.Quote(LinkName)} is not a link. Use logistic or probit."),
        };
        var slopes = Slopes.IsEmpty ? [1] : Slopes;
        return ScalingConstant is not { } scaling ? new Item(Id, model, slopes, Positions, guessing, upper, link)
            : slopes is [var slope] ? new DifficultyForm(slope, Positions).ToItem(Id, model, scaling, guessing, upper, link)
            : throw new InvalidInputException("difficulties go with one slope only. Give intercepts (d) for several dimensions.");
    }
}
