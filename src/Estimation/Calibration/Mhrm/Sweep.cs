using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>What every group of chains needs for one cycle.</summary>
/// <param name="Values">The model's current values.</param>
/// <param name="Mean">The latent mean.</param>
/// <param name="Precision">The inverse of the latent covariance.</param>
/// <param name="ItemsOn">The items that load on each dimension.</param>
/// <param name="WithInformation">Whether to sum the information as well as the gradient.</param>
/// <param name="Tunes">Whether the length of the steps may still adapt.</param>
internal sealed record Sweep(double[] Values, double[] Mean, double[] Precision, ItemTerm[][] ItemsOn, bool WithInformation, bool Tunes);
