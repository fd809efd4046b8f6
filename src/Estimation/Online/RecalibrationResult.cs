using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Online;

/// <param name="Bank">The published items, some replaced, followed by the new ones, with the published latent distribution.</param>
/// <param name="Estimated">How many of its items were estimated.</param>
/// <param name="Fit">The calibration behind it.</param>
/// <param name="Warnings">What its user should know, fit to show as it is.</param>
public sealed record RecalibrationResult(ItemBank Bank, int Estimated, CalibrationResult Fit, IReadOnlyList<string> Warnings);
