using MathNet.Numerics.LinearAlgebra;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Scoring;

/// <summary>A rule for ∫ f(z) dz where f is close to a standard normal density: Σ exp(LogWeight) f(Point), up to a constant.</summary>
internal static class StandardNodes
{
    private const int RandomPairs = 4096;

    /// <summary>Random points are drawn this much wider than the posterior's peak, so that they reach its tails.</summary>
    private const double Widening = 1.15;

    /// <summary>Gauss-Hermite nodes to a dimension, for one to five dimensions. Beyond that a product rule is too large.</summary>
    private static readonly int[] NodesPerDimension = [41, 21, 11, 7, 5];

    public static (double[] Point, double LogWeight)[] For(int dimensions) =>
        [.. dimensions <= NodesPerDimension.Length ? Product(dimensions) : Random(dimensions)];

    private static IEnumerable<(double[] Point, double LogWeight)> Product(int dimensions)
    {
        var rule = new GaussHermite(NodesPerDimension[dimensions - 1]);
        var axis =
            rule.Nodes.ToArray().Zip(rule.Weights.ToArray(), (node, weight) => (node, log: Math.Log(weight) + (node * node / 2))).ToList();
        IEnumerable<(double[] Point, double LogWeight)> nodes = [([], 0)];
        for (var dimension = 0; dimension < dimensions; dimension++)
        {
            nodes = nodes.SelectMany(_ => axis, (start, next) => ((double[])[.. start.Point, next.node], start.LogWeight + next.log));
        }

        return nodes;
    }

    /// <summary>Mirrored pairs of fixed draws, whitened so that their mean and covariance are exact.</summary>
    private static IEnumerable<(double[] Point, double LogWeight)> Random(int dimensions)
    {
        var random = new SeededRandom(dimensions);
        var draws = Matrix<double>.Build.Dense(dimensions, RandomPairs, (_, _) => random.NextNormal());
        var whitened = (draws.TransposeAndMultiply(draws) / RandomPairs).Cholesky().Factor.Inverse() * draws;
        return whitened.EnumerateColumns().SelectMany(
            _ => (double[])[Widening, -Widening], (draw, scale) => ((scale * draw).ToArray(), draw.DotProduct(draw) / 2));
    }
}
