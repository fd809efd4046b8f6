namespace Ogive.Estimation.Items;

/// <summary>How an item behaved in the data it was calibrated on.</summary>
/// <param name="Responses">The number of answers, weighted.</param>
/// <param name="Infit">The information-weighted mean square residual: near 1 where the model fits.</param>
/// <param name="Outfit">The unweighted mean square residual: near 1 where the model fits.</param>
public sealed record ItemStatistics(double Responses, double? Infit = null, double? Outfit = null);
