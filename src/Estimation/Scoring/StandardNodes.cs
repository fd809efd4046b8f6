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
        var (draws, covariance) = (new double[RandomPairs][], new double[dimensions * dimensions]);
        for (var pair = 0; pair < RandomPairs; pair++)
        {
            var draw = draws[pair] = [.. Enumerable.Range(0, dimensions).Select(_ => random.NextNormal())];
            for (var row = 0; row < dimensions; row++)
            {
                Simd.Add(covariance.AsSpan(row * dimensions, dimensions), draw, draw[row] / RandomPairs);
            }
        }

        var factor = new Cholesky(covariance, dimensions);
        Array.ForEach(draws, draw => factor.Whiten(draw));
        return draws.SelectMany(
            _ => (double[])[Widening, -Widening], (draw, scale) => (Array.ConvertAll(draw, z => scale * z), Simd.Dot(draw, draw) / 2));
    }
}
