using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

/// <summary>What to estimate again. By default every published item is an anchor, and only new items are estimated.</summary>
public sealed record RecalibrationOptions
{
    public const int DefaultMinResponses = 50;

    public CalibrationMethod Method { get; init; } = CalibrationMethod.Em;

    /// <summary>The model of new items with two codes.</summary>
    public ItemModel BinaryModel { get; init; } = ItemModel.TwoParameter;

    /// <summary>The model of new items with more codes.</summary>
    public ItemModel PolytomousModel { get; init; } = ItemModel.Graded;

    /// <summary>
    /// The published items to hold, while the others are estimated again. If it is empty, none is held, and the scale is kept
    /// by giving the persons the mean and variance they have under the published items.
    /// </summary>
    public IReadOnlySet<string>? Anchors { get; init; }

    /// <summary>An item that fewer persons have answered is not estimated.</summary>
    public int MinResponses { get; init; } = DefaultMinResponses;

    public int? MaxThreads { get; init; }
}
