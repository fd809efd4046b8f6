using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Coding;

/// <summary>Matches the options to the data's items.</summary>
internal static class ItemPlanner
{
    /// <exception cref="InvalidInputException">The options name an item that the data lack, or do not suit one that they have.</exception>
    public static ItemPlan[] Plan(IReadOnlyList<string> ids, CodeTally tally, int dimensions, CalibrationOptions options)
    {
        RequireKnown(ids, options);
        var (models, anchors) = (new ItemModel[ids.Count], new Item?[ids.Count]);
        for (var item = 0; item < ids.Count; item++)
        {
            anchors[item] = options.Anchors?.Find(ids[item]) is { } known && !IsPlaceholder(known) ? known : null;
            models[item] = anchors[item]?.Model ?? (options.ItemModels.TryGetValue(ids[item], out var own) ? own : options.Model);
        }

        var maps = new CodeMaps(ids, models, anchors, tally);
        HashSet<string>[] loading = [.. options.Dimensions.Select(items => items.ToHashSet())];
        var plans = new ItemPlan[ids.Count];
        for (var item = 0; item < plans.Length; item++)
        {
            var codes = maps.CodesOf(item);
            var counts = Array.ConvertAll(codes, code => tally.CountOf(item, code));
            var loads = DimensionsOf(ids[item], anchors[item], dimensions, loading);
            plans[item] = new ItemPlan(item, ids[item], models[item], loads, codes, counts, anchors[item])
            {
                LacksCategory = maps.LacksCategory(item),
            };
        }

        if (options.Anchors is not null && !plans.Any(plan => plan is { Anchor: not null, IsInFit: true }))
        {
            throw new InvalidInputException(
                "None of the anchor items was answered, so they cannot set the scale. Check that their ids match those in the responses.");
        }

        return plans;
    }

    /// <summary>An earlier calibration could not estimate the item, so there is nothing to hold it to.</summary>
    private static bool IsPlaceholder(Item item) =>
        !item.Flags.Contains(ItemFlags.Anchor) && (item.Flags.Contains(ItemFlags.NoVariation) || item.Flags.Contains(ItemFlags.NoResponses));

    private static void RequireKnown(IReadOnlyList<string> ids, CalibrationOptions options)
    {
        var known = ids.ToHashSet();
        if (options.ItemModels.Keys.Concat(options.Dimensions.SelectMany(items => items)).FirstOrDefault(id => !known.Contains(id)) is { } id)
        {
            throw new InvalidInputException(
                $"The model names the item '{id}', which the responses lack. Ids are case-sensitive."
                + Suggestion.Hint(id, ids));
        }
    }

    private static int[] DimensionsOf(string id, Item? anchor, int dimensions, HashSet<string>[] loading)
    {
        if (anchor is not null && anchor.Dimensions != dimensions)
        {
            throw new InvalidInputException(
                $"The anchors have {anchor.Dimensions} dimensions and the model has {dimensions}. Give the model the anchors' dimensions.");
        }

        if (dimensions == 1 && (anchor is not null || loading.Length == 0))
        {
            return [0];
        }

        var all = Enumerable.Range(0, anchor?.Dimensions ?? loading.Length);
        int[] loads = [.. all.Where(dimension => anchor is null ? loading[dimension].Contains(id) : anchor.Slopes[dimension] != 0)];
        return loads.Length > 0 ? loads
            : anchor is not null ? [0]
            : throw new InvalidInputException(
                $"Item '{id}' loads on no dimension. Name it in at least one, or leave it out of the responses.");
    }
}
