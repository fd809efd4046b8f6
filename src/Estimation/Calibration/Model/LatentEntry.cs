namespace Ogive.Estimation.Calibration.Model;

/// <summary>One number of a latent distribution: a mean, or an entry of the covariance's lower triangle.</summary>
internal readonly record struct LatentEntry(int Row, int Column)
{
    public bool IsMean => Column < 0;

    public bool IsVariance => Row == Column;

    public static LatentEntry MeanOf(int dimension) => new(dimension, -1);
}
