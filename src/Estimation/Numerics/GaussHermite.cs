namespace Ogive.Estimation.Numerics;

/// <summary>
/// A rule for the mean of a function of a standard normal variable: Σ weight × f(node). With n nodes it is exact up to degree 2n − 1.
/// </summary>
internal sealed class GaussHermite
{
    public const int MaxNodes = 201;

    private readonly double[] nodes;
    private readonly double[] weights;

    public GaussHermite(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxNodes);
        nodes = new double[count];
        weights = new double[count];
        for (var index = 0; index < (count + 1) / 2; index++)
        {
            var mirror = count - 1 - index;
            var node = index == mirror ? 0 : Root(count, index);
            var previous = Evaluate(count - 1, node).Value;
            (nodes[mirror], nodes[index]) = (-node, node);
            weights[index] = weights[mirror] = 1 / (count * previous * previous);
        }
    }

    public int Count => nodes.Length;

    /// <summary>Rising, and symmetric about zero.</summary>
    public ReadOnlySpan<double> Nodes => nodes;

    /// <summary>They sum to one.</summary>
    public ReadOnlySpan<double> Weights => weights;

    /// <summary>The mean of a function of a variable with the given distribution.</summary>
    public double Mean(Gaussian distribution, Func<double, double> function)
    {
        double sum = 0;
        for (var node = 0; node < Count; node++)
        {
            sum += Weights[node] * function(distribution.Mean + (distribution.StandardDeviation * Nodes[node]));
        }

        return sum;
    }

    private static double Root(int degree, int index)
    {
        var (low, high) = (-2 * Math.Sqrt(degree), 0.0);
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = 0.5 * (low + high);
            (low, high) = degree - Evaluate(degree, middle).RootsAbove > index ? (low, middle) : (middle, high);
        }

        return high;
    }

    // The orthonormal Hermite polynomial. The sign changes along its recurrence count the roots above x (Sturm).
    private static (double Value, int RootsAbove) Evaluate(int degree, double x)
    {
        var (previous, value, changes) = (0.0, 1.0, 0);
        for (var n = 1; n <= degree; n++)
        {
            (previous, value) = (value, ((x * value) - (Math.Sqrt(n - 1) * previous)) / Math.Sqrt(n));
            changes += (value < 0) == (previous < 0) ? 0 : 1;
        }

        return (value, changes);
    }
}
