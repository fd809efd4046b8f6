using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Linking;

/// <summary>Puts a bank on the scale of an earlier one, by the items that they have in common.</summary>
public static class Linker
{
    /// <exception cref="InvalidInputException">The banks have no usable items in common.</exception>
    public static LinkResult Link(ItemBank oldBank, ItemBank newBank, LinkOptions? options = null)
    {
        options ??= new();
        Checks.Require(
            Enum.IsDefined(options.Method) && Enum.IsDefined(options.Weights),
            "The method or the weights are not among those known.");
        oldBank.RequireOneDimension("Linking");
        newBank.RequireOneDimension("Linking");
        var shared = Shared(oldBank, newBank, options.CommonItems).ToLookup(IsPlaceholder);
        List<CommonItem> common = [.. shared[false]];
        Checks.Require(
            common.Count > 0,
            "The banks have no calibrated item in common. Check that they give the same items the same ids.");
        common.ForEach(RequireComparable);

        var link = LinkConstants.Of(common, options);
        var (checks, withoutMoved) = CommonItemScreen.Run(common, options, link, oldBank.Latent.Marginal());
        var ability = newBank.Latent.Marginal();
        var latent = new LatentDistribution(new Gaussian(
            (link.Slope * ability.Mean) + link.Intercept, link.Slope * link.Slope * ability.Variance));
        return new LinkResult(
            link,
            new ItemBank(newBank.Items.Select(link.Apply), latent),
            checks,
            withoutMoved,
            [.. shared[true].Select(item => item.Old.Id)]);
    }

    private static IEnumerable<CommonItem> Shared(ItemBank oldBank, ItemBank newBank, IEnumerable<string>? chosen)
    {
        var ids = chosen?.Distinct() ?? oldBank.Items.Select(item => item.Id).Where(id => newBank.IndexOf(id) >= 0);
        return ids.Select(id => oldBank.Find(id) is { } old && newBank.Find(id) is { } fresh
            ? new CommonItem(old, fresh)
            : throw new InvalidInputException($"Item '{id}' is not in both banks. Link by items that are."));
    }

    private static bool IsPlaceholder(CommonItem item) =>
        item.Old.Flags.Concat(item.New.Flags).Any(flag => flag is ItemFlags.NoResponses or ItemFlags.NoVariation)
        || !DifficultyForm.Exists(item.Old)
        || !DifficultyForm.Exists(item.New);

    private static void RequireComparable(CommonItem item)
    {
        var (old, fresh) = (item.Old, item.New);
        var shifts = old.Codes.Zip(fresh.Codes, (first, second) => first - second);

        // Codes 1, 2, 3 are the categories of 0, 1, 2, but not those of 1, 2, 4.
        Checks.Require(
            old.Categories == fresh.Categories && shifts.Distinct().Count() == 1,
            $"Item '{old.Id}' has the codes {string.Join(", ", old.Codes)} in the old bank, and "
            + $"{string.Join(", ", fresh.Codes)} in the new. Link by the other items.");
    }
}
