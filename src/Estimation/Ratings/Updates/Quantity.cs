namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The four quantities that a rating depends on.</summary>
internal enum Quantity
{
    Leniency,
    Discrimination,
    LogNoise,
    Quality,
}
