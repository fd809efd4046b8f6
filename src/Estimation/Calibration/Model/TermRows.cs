namespace Ogive.Estimation.Calibration.Model;

/// <summary>One thread's room to evaluate any term of a model at a fixed number of points.</summary>
internal sealed class TermRows(CalibrationModel model, int length)
{
    public double[] Probabilities { get; } = new double[length];

    public double[] Scores { get; } = new double[(model.LargestTerm + 1) * length];

    /// <summary>One more row, for the caller's own use.</summary>
    public double[] Spare { get; } = new double[length];
}
