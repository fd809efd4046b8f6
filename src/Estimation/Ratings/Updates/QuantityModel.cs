namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The prior of a quantity and the variance of its drift, and which of the two may be learned.</summary>
internal record struct QuantityModel(Gaussian Prior, double Drift, bool PriorIsFree, bool DriftIsFree)
{
    /// <summary>Tuning moves a drift by its logarithm. One that is zero has none, and moves in a fixed small unit.</summary>
    public readonly double DriftUnit => Drift > 0 ? Drift : 1e-4;
}
