using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>
/// Decides which raw code is which category of each item. As a rule the categories are the codes it got, in rising order.
/// </summary>
internal sealed class CodeMaps
{
    /// <summary>The most categories of an estimated item.</summary>
    public const int MaxCategories = 101;

    private readonly IReadOnlyList<string> ids;
    private readonly ItemModel[] models;
    private readonly Item?[] anchors;
    private readonly int[][] given;
    private readonly int[] binaryScale;
    private readonly int[] orderedScale;
    private readonly int[] ratingScale;
    private readonly Item? scaleAnchor;

    public CodeMaps(IReadOnlyList<string> ids, ItemModel[] models, Item?[] anchors, CodeTally tally)
    {
        (this.ids, this.models, this.anchors) = (ids, models, anchors);
        given = new int[ids.Count][];
        for (var item = 0; item < given.Length; item++)
        {
            given[item] = tally.CodesOf(item);
        }

        scaleAnchor = Array.Find(anchors, anchor => anchor?.Model == ItemModel.RatingScale);
        binaryScale = UsualCodes(model => model.IsBinary());
        orderedScale = UsualCodes(model => !model.IsBinary());
        ratingScale = scaleAnchor is null ? AllCodes(model => model == ItemModel.RatingScale) : [.. scaleAnchor.Codes];
    }

    /// <exception cref="InvalidInputException">The item's codes do not suit its model or its fixed parameters.</exception>
    public int[] CodesOf(int item)
    {
        var (codes, model) = (given[item], models[item]);
        if ((anchors[item] ?? (model == ItemModel.RatingScale ? scaleAnchor : null)) is { } anchor)
        {
            return Array.TrueForAll(codes, code => anchor.CategoryOf(code) >= 0)
                ? [.. anchor.Codes]
                : throw new InvalidInputException(
                    $"Item '{ids[item]}' has the responses {Listed(codes)}, but the anchor '{anchor.Id}' has the codes "
                    + $"{Listed([.. anchor.Codes])}. Code the responses as they were when the anchors were calibrated.");
        }

        if (model.IsBinary() && codes.Length > 2)
        {
            throw new InvalidInputException(
                $"Item '{ids[item]}' has the responses {Listed(codes)}, but the {model.Name()} model takes two. Score it right or wrong, "
                + "leave missing answers empty, or use a model for ordered categories: graded, gpcm, pcm or rsm.");
        }

        codes = model == ItemModel.RatingScale ? ratingScale : codes;
        if (codes.Length > MaxCategories)
        {
            throw new InvalidInputException(
                $"Item '{ids[item]}' has {codes.Length} categories, and the limit is {MaxCategories}. If it is no item, leave it out.");
        }

        return codes.Length >= 2 ? codes : Widened(codes, model.IsBinary() ? binaryScale : orderedScale, model.IsBinary());
    }

    /// <summary>Whether an ordered item's codes are unevenly spaced, or only some of those that most items have.</summary>
    public bool LacksCategory(int item)
    {
        var codes = given[item];
        if (models[item].IsBinary() || anchors[item] is not null || codes.Length < 2)
        {
            return false;
        }

        // Right-or-wrong items are common among partial credit ones, and lack nothing.
        var isPart = codes is not [0, 1] && codes.Length < orderedScale.Length && codes.All(orderedScale.Contains);
        var isUneven = false;
        for (var k = 2; k < codes.Length; k++)
        {
            isUneven |= codes[k] - codes[k - 1] != codes[1] - codes[0];
        }

        return isPart || isUneven;
    }

    /// <summary>
    /// Categories for an item with one code or none: those of the items like it, or failing that the nearest sensible pair.
    /// </summary>
    private static int[] Widened(int[] codes, int[] scale, bool binary)
    {
        if (scale.Length >= 2 && scale.Length <= (binary ? 2 : MaxCategories) && codes.All(scale.Contains))
        {
            return scale;
        }

        return codes is [var code] ? (code > 0 ? [code - 1, code] : [code, code + 1]) : [0, 1];
    }

    private static string Listed(int[] codes) => string.Join(", ", codes.Take(12)) + (codes.Length > 12 ? "..." : "");

    /// <summary>
    /// The commonest set of codes among the items that vary, and the longest in a tie. With no such item, all their codes.
    /// </summary>
    private int[] UsualCodes(Func<ItemModel, bool> isAlike) =>
        given.Where((codes, item) => codes.Length >= 2 && isAlike(models[item]))
            .GroupBy(codes => string.Join(',', codes))
            .MaxBy(same => (same.Count() * 10_000L) + same.First().Length)?.First()
        ?? AllCodes(isAlike);

    private int[] AllCodes(Func<ItemModel, bool> isAlike) =>
        [.. given.Where((_, item) => isAlike(models[item])).SelectMany(codes => codes).Distinct().Order()];
}
