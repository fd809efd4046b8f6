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
