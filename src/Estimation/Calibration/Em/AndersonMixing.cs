using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>
/// Speeds up an iteration x → F(x). Of the recent results it takes the blend whose changes F(x) − x cancel best, which for a linear F
/// is the fixed point. It costs one evaluation a step, where SQUAREM costs three.
/// </summary>
internal sealed class AndersonMixing
{
    private const int MaxDepth = 10;

    /// <summary>The furthest that a blend may take a value from F(x).</summary>
    private const double MaxLeap = 2;

    private readonly List<double[]> resultSteps = [];
    private readonly List<double[]> changeSteps = [];
    private double[]? lastResult;
    private double[]? lastChange;

    /// <summary>How many earlier cycles the latest blend drew on.</summary>
    public int Depth => resultSteps.Count;

    public void Forget()
    {
        resultSteps.Clear();
        changeSteps.Clear();
        lastResult = lastChange = null;
    }

    public double[] Next(double[] start, double[] result)
    {
        var change = Difference(result, start);
        if (lastResult is not null && lastChange is not null)
        {
            // Newest first, so that the factorisation drops the older of two steps that say the same.
            resultSteps.Insert(0, Difference(result, lastResult));
            changeSteps.Insert(0, Difference(change, lastChange));
            if (Depth > MaxDepth)
            {
                resultSteps.RemoveAt(MaxDepth);
                changeSteps.RemoveAt(MaxDepth);
            }
        }

        (lastResult, lastChange) = (result, change);
        var weights = Weights(change);
        var leap = new double[start.Length];
        for (var step = 0; step < Depth; step++)
        {
            Simd.Add(leap, resultSteps[step], -weights[step]);
        }

        var next = (double[])result.Clone();
        Simd.Add(next, leap, Math.Min(1, MaxLeap / Simd.MaxDistance(leap, new double[leap.Length])));
        return next;
    }

    private static double[] Difference(double[] left, double[] right)
    {
        var difference = (double[])left.Clone();
        Simd.Add(difference, right, -1);
        return difference;
    }

    /// <summary>The least-squares fit of the change by the earlier steps in it.</summary>
    private double[] Weights(double[] change)
    {
        var (products, weights) = (new double[Depth * Depth], new double[Depth]);
        for (var row = 0; row < Depth; row++)
        {
            weights[row] = Simd.Dot(changeSteps[row], change);
            for (var column = 0; column <= row; column++)
            {
                products[(row * Depth) + column] = Simd.Dot(changeSteps[row], changeSteps[column]);
            }
        }

        new Cholesky(products, Depth, floor: 1e-5).Solve(weights);
        return weights;
    }
}
