using System.Globalization;
using Ogive.Estimation.Items;

namespace Ogive.Files.Banks;

public enum BankForm
{
    /// <summary>a, b, c and d, as catR takes them.</summary>
    Difficulty,

    /// <summary>a1, d, g and u, as mirt gives them.</summary>
    SlopeIntercept,
}

/// <summary>Writes a bank as CSV that reads back to the same probabilities. Standard errors and fit are kept only by JSON.</summary>
public static class BankCsv
{
    public static void Write(TextWriter output, ItemBank bank, BankForm form, double scalingConstant = 1)
    {
        var columns = Parameters(bank, form, scalingConstant).Concat(Details(bank)).Prepend(new("id", item => item.Id)).ToList();
        var rows = bank.Items.Select(item => columns.Select(column => column.Cell(item)).ToArray()).ToList();
        using var csv = new CsvWriter(output);
        csv.WriteRow([.. columns.Select(column => column.Name)]);
        rows.ForEach(row => csv.WriteRow(row));
    }

    private static IEnumerable<Column> Parameters(ItemBank bank, BankForm form, double scalingConstant)
    {
        var asDifficulties = form == BankForm.Difficulty;
        foreach (var dimension in Enumerable.Range(0, bank.Dimensions))
        {
            yield return asDifficulties
                ? new("a", item => DifficultyForm.Of(item, scalingConstant).Discrimination)
                : new($"a{dimension + 1}", item => item.Slopes[dimension]);
        }

        var thresholds = bank.Items.Select(item => item.Intercepts.Length).DefaultIfEmpty(1).Max();
        foreach (var place in Enumerable.Range(0, thresholds))
        {
            yield return new(
                $"{(asDifficulties ? 'b' : 'd')}{(thresholds > 1 ? place + 1 : null)}",
                item => place >= item.Intercepts.Length ? null
                    : asDifficulties ? DifficultyForm.Of(item, scalingConstant).Difficulties[place] : item.Intercepts[place]);
        }

        if (bank.Items.Any(item => item.Model == ItemModel.ThreeParameter))
        {
            yield return new(asDifficulties ? "c" : "g", item => item.Guessing);
            yield return new(asDifficulties ? "d" : "u", item => item.UpperAsymptote);
        }
    }

    // Each only where the parameters alone would read back as something else.
    private static IEnumerable<Column> Details(ItemBank bank)
    {
        if (bank.Items.Any(item => item.Group is not null))
        {
            yield return new("group", item => item.Group);
        }

        if (bank.Items.Any(item => item.Model != ImpliedModel(item)))
        {
            yield return new("model", item => item.Model.Name());
        }

        if (bank.Items.Any(item => item.Link != Link.Logistic))
        {
            yield return new("link", item => item.Link.ToString().ToLowerInvariant());
        }

        if (bank.Items.Any(item => item.HasStatedCodes && !item.Codes.SequenceEqual([0, 1])))
        {
            yield return new(
                "codes", item => item.HasStatedCodes ? Spaced(item.Codes.Select(code => (double)code)) : null);
        }

        if (bank.Items.Any(item => item.Coding is not null))
        {
            yield return new("coding", item => item.Coding);
        }

        var (mean, covariance) = Spaced(bank.Latent);
        if ((mean, covariance) != Spaced(LatentDistribution.Standard(bank.Dimensions)))
        {
            yield return new("latent_mean", _ => mean);
            yield return new("latent_covariance", _ => covariance);
        }
    }

    private static ItemModel ImpliedModel(Item item) =>
        item.Guessing > 0 || item.UpperAsymptote < 1 ? ItemModel.ThreeParameter : ItemModel.TwoParameter;

    private static (string Mean, string Covariance) Spaced(LatentDistribution latent) =>
        (Spaced(latent.Mean), Spaced(latent.Covariance.SelectMany(row => row)));

    private static string Spaced(IEnumerable<double> numbers) =>
        string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    private sealed record Column(string Name, Func<Item, object?> Cell);
}
