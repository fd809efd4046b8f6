using System.Collections.Immutable;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>The normal distribution of ability that sets a bank's scale, and is the prior of its scores.</summary>
public sealed class LatentDistribution
{
    public const int MaxDimensions = 32;

    /// <summary>As a share of the largest row: room for a covariance that was printed to six digits.</summary>
    private const double MaxAsymmetry = 1e-6;

    private const double MinEigenvalue = 1e-12;

    /// <exception cref="InvalidInputException">The covariance is not a positive definite matrix of the mean's size.</exception>
    public LatentDistribution(IEnumerable<double> mean, IEnumerable<IEnumerable<double>> covariance)
    {
        Mean = [.. mean];
        Covariance = [.. covariance.Select(row => row.ToImmutableArray())];
        if (Dimensions is < 1 or > MaxDimensions || Covariance.Length != Dimensions || Covariance.Any(row => row.Length != Dimensions))
        {
            throw new InvalidInputException(
                $"The latent distribution needs from 1 to {MaxDimensions} means, and a covariance with as many rows and columns.");
        }

        if (!Mean.Concat(Covariance.SelectMany(row => row)).All(value => Math.Abs(value) <= Item.MaxParameter) || !IsPositiveDefinite())
        {
            throw new InvalidInputException(
                "The latent distribution is not a proper one. Give finite means and a symmetric, positive definite covariance.");
        }
    }

    public LatentDistribution(Gaussian ability)
        : this([ability.Mean], [[ability.Variance]])
    {
    }

    public ImmutableArray<double> Mean { get; }

    public ImmutableArray<ImmutableArray<double>> Covariance { get; }

    public int Dimensions => Mean.Length;

    /// <summary>Uncorrelated traits of mean 0 and variance 1.</summary>
    public static LatentDistribution Standard(int dimensions = 1) => new(
        new double[dimensions],
        Enumerable.Range(0, dimensions).Select(row => Enumerable.Range(0, dimensions).Select(column => row == column ? 1.0 : 0)));

    public Gaussian Marginal(int dimension = 0) => new(Mean[dimension], Covariance[dimension][dimension]);

    /// <summary>A copy of the covariance, row by row.</summary>
    internal double[] CovarianceCells() => [.. Covariance.SelectMany(row => row)];

    private bool IsPositiveDefinite()
    {
        var traits = Enumerable.Range(0, Dimensions);
        var asymmetry = traits.Max(row => traits.Sum(column => Math.Abs(Covariance[row][column] - Covariance[column][row])));
        return asymmetry <= MaxAsymmetry * Covariance.Max(row => row.Sum(Math.Abs))
            && Cholesky.HasEigenvaluesAbove(CovarianceCells(), Dimensions, MinEigenvalue);
    }
}
