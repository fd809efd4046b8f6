using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>The terms of a likelihood, the layout of their values in one vector, and the free parameters that move those.</summary>
internal sealed class CalibrationModel
{
    public CalibrationModel(ItemPlan[] plans, int dimensions, CalibrationOptions options)
    {
        Plans = plans;
        Items = [.. plans.Where(plan => plan.IsInFit).Select(plan => ItemTerm.Of(plan, options))];
        IsAnchored = Items.Any(item => item is AnchorTerm);
        Latent = new LatentTerm(dimensions, FreeEntries(dimensions, options.CorrelatedTraits));
        Terms = [Latent, .. Items];
        for (var index = 1; index < Terms.Length; index++)
        {
            Terms[index].PlaceAfter(Terms[index - 1]);
        }

        var last = Terms[^1];
        (Outcomes, Size, SquareSize) =
            (last.FirstOutcome + last.Outcomes, last.Offset + last.Size, last.SquareOffset + (last.Size * last.Size));
        LargestTerm = Terms.Max(term => term.Size);
        ScaleItems = Array.FindAll(Items, item => item.Plan is { Model: ItemModel.RatingScale, Anchor: null });
        ScaleAnchor = Array.Find(plans, plan => plan.Anchor?.Model == ItemModel.RatingScale)?.Anchor;
        OwnBlocks = [.. Terms.Where(term => term.Size > 0).Select(OwnBlock)];
        Thresholds = ScaleItems is [{ Size: > 1 } first, ..] && ScaleAnchor is null
            ? ParameterBlock.OfValues([.. ScaleItems], first.Size - 1)
            : null;
        Blocks = Thresholds is null ? OwnBlocks : [.. OwnBlocks, Thresholds];
        FreeParameters = Blocks.Sum(block => block.Directions.Length);
    }

    /// <summary>Every item of the data, in the fit or not.</summary>
    public ItemPlan[] Plans { get; }

    public ItemTerm[] Items { get; }

    public LatentTerm Latent { get; }

    /// <summary>The latent distribution and then the items.</summary>
    public Term[] Terms { get; }

    /// <summary>The rating scale items that are estimated.</summary>
    public ItemTerm[] ScaleItems { get; }

    /// <summary>A fixed rating scale item, whose thresholds the others take.</summary>
    public Item? ScaleAnchor { get; }

    /// <summary>The blocks of one term each, which can be improved side by side.</summary>
    public ParameterBlock[] OwnBlocks { get; }

    public ParameterBlock? Thresholds { get; }

    public ParameterBlock[] Blocks { get; }

    public bool IsAnchored { get; }

    public int Dimensions => Latent.Dimensions;

    public int Outcomes { get; }

    /// <summary>The length of a vector of values.</summary>
    public int Size { get; }

    public int SquareSize { get; }

    public int LargestTerm { get; }

    public int FreeParameters { get; }

    public double LogPrior(double[] values)
    {
        double sum = 0;
        foreach (var item in Items)
        {
            sum += item.LogPrior(item.Of(values));
        }

        return sum;
    }

    /// <summary>Gives each term whose values are not allowed those of <paramref name="fallback"/>.</summary>
    public void Mend(double[] values, double[] fallback)
    {
        foreach (var term in Terms)
        {
            if (!term.Allows(term.Of(values)))
            {
                term.Of(fallback).CopyTo(term.Of(values));
            }
        }
    }

    private static ParameterBlock OwnBlock(Term term)
    {
        if (term is not ItemTerm { Plan.Model: ItemModel.RatingScale } item)
        {
            return ParameterBlock.OfValues([term], term.Size);
        }

        return new ParameterBlock([item], [[.. Enumerable.Range(0, item.Size).Select(k => (double)item.Reach(k))]]);
    }

    /// <summary>Anchors on a dimension free its mean and variance, and a fixed slope its variance.</summary>
    private LatentEntry[] FreeEntries(int dimensions, bool correlated)
    {
        var (entries, count) = (new LatentEntry[dimensions * (dimensions + 3) / 2], 0);
        var loaded = new bool[dimensions];
        for (var row = 0; row < dimensions; row++)
        {
            var loading = Array.FindAll(Items, item => item.Dimensions.Contains(row));
            loaded[row] = loading.Length > 0;
            if (loading.Any(item => item is AnchorTerm))
            {
                entries[count++] = LatentEntry.MeanOf(row);
            }

            for (var column = 0; column <= row && loaded[row]; column++)
            {
                if (column == row ? loading.Any(item => item.FreeSlopes == 0) : correlated && loaded[column])
                {
                    entries[count++] = new LatentEntry(row, column);
                }
            }
        }

        return entries[..count];
    }
}
