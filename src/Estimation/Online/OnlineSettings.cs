using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

public sealed record OnlineSettings
{
    public const double MaxDriftPerDay = 100;

    /// <summary>The model that items without a calibration learn: Rasch or 2PL.</summary>
    public ItemModel Model { get; init; } = ItemModel.TwoParameter;

    public Link Link { get; init; }

    /// <summary>The variance that an ability gains for each day between two timed responses.</summary>
    public double DriftPerDay { get; init; }
}

/// <summary>What an answer may change. The numbers are stored.</summary>
public enum Learning
{
    /// <summary>The examinee's ability, and the item unless it is calibrated.</summary>
    Both = 0,

    /// <summary>Only an uncalibrated item, as in pretesting.</summary>
    ItemOnly = 1,

    Nothing = 2,
}
