using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>Moves one-dimensional items between scales, and measures how far apart two calibrations of an item are.</summary>
public static class ItemScale
{
    private static readonly GaussHermite Rule = new(41);

    /// <summary>
    /// The same item on the scale θ′ = stretch θ + shift. Intercept errors take on the slope's as if the two were independent,
    /// since items keep no covariances.
    /// </summary>
    public static Item Rescaled(this Item item, double stretch, double shift)
    {
        var slopeError = item.Errors?.Slopes[0] / stretch;
        var slope = item.Slope / stretch;
        double Lever(int index) => shift * item.Model.Reach(index);

        return new Item(
            item.Id, item.Model, [slope], [.. item.Intercepts.Select((intercept, index) => intercept - (slope * Lever(index)))],
            item.Guessing, item.UpperAsymptote, item.Link)
        {
            Group = item.Group,
            Codes = item.Codes,
            Coding = item.Coding,
            Flags = item.Flags,
            Statistics = item.Statistics,
            Errors = item.Errors is not { } errors ? null : errors with
            {
                Slopes = [slopeError],
                Intercepts = [.. errors.Intercepts.Select(
                    (error, index) => error is { } own ? double.Hypot(own, (slopeError ?? 0) * Lever(index)) : error)],
            },
        };
    }

    /// <summary>The root mean square gap between two items' expected codes, over a population.</summary>
    public static double ScoreGap(Item first, Item second, Gaussian population) =>
        Math.Sqrt(Rule.Mean(population, theta => Math.Pow(ExpectedCode(first, theta) - ExpectedCode(second, theta), 2)));

    private static double ExpectedCode(Item item, double theta) =>
        item.Codes.Select((code, category) => code * item.Probability(theta, category)).Sum();
}
