namespace Ogive.Estimation.Calibration;

/// <summary>Where an estimation ended.</summary>
internal sealed record Fit(double[] Values, int Iterations, bool Converged);
