namespace Ogive.Estimation.Calibration;

/// <summary>How far a calibration has come.</summary>
/// <param name="Iteration">The cycles done.</param>
/// <param name="Fraction">A guess at the share of the cycles done, from 0 to 1, which never falls.</param>
public readonly record struct CalibrationProgress(int Iteration, double Fraction);
