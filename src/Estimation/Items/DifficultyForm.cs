using System.Collections.Immutable;

namespace Ogive.Estimation.Items;

/// <summary>The parameters of a one-dimensional item written as D a (θ − b), where D is a declared scaling constant.</summary>
/// <param name="Discrimination">a.</param>
/// <param name="Difficulties">b of a binary item, the thresholds of a graded item, or the steps of a partial credit item.</param>
public sealed record DifficultyForm(double Discrimination, ImmutableArray<double> Difficulties)
{
    /// <summary>The scaling constant that brings the logistic curve nearest the normal one.</summary>
    public const double NormalMetric = 1.702;

    /// <exception cref="InvalidInputException">The item has several dimensions or no slope.</exception>
    public static DifficultyForm Of(Item item, double scalingConstant = 1)
    {
        CheckScaling(scalingConstant);
        if (!Exists(item))
        {
            throw new InvalidInputException(
                $"Item '{item.Id}' has no difficulty form, which needs one dimension and a slope other than 0. Use slope-intercept form.");
        }

        var cumulative = item.Model.IsPartialCredit();
        var steps = item.Intercepts.Select((intercept, k) => cumulative && k > 0 ? intercept - item.Intercepts[k - 1] : intercept);
        return new DifficultyForm(item.Slope / scalingConstant, [.. steps.Select(step => (0 - step) / item.Slope)]);
    }

    /// <summary>Whether the item has one dimension and a slope that a difficulty can be divided by.</summary>
    public static bool Exists(Item item) => item.Dimensions == 1 && Math.Abs(item.Slope) > 1e-100;

    public Item ToItem(
        string id, ItemModel model, double scalingConstant = 1, double guessing = 0, double upperAsymptote = 1, Link link = Link.Logistic)
    {
        CheckScaling(scalingConstant);
        var slope = scalingConstant * Discrimination;
        var intercepts = new double[Difficulties.Length];
        for (var k = 0; k < intercepts.Length; k++)
        {
            intercepts[k] = (model.IsPartialCredit() && k > 0 ? intercepts[k - 1] : 0) - (slope * Difficulties[k]);
        }

        return new Item(id, model, [slope], [.. intercepts], guessing, upperAsymptote, link);
    }

    private static void CheckScaling(double scalingConstant)
    {
        if (!(scalingConstant > 0 && double.IsFinite(scalingConstant)))
        {
            throw new InvalidInputException($"The scaling constant {scalingConstant} is not positive. The usual ones are 1 and 1.702.");
        }
    }
}
