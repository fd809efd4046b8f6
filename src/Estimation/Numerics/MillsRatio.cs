using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Numerics;

/// <summary>
/// R(x) = (1 − Φ(x))/φ(x) for x ≥ 0, to about 1e-15 relative. It falls like 1/x, so it stays in range where both its parts underflow.
/// </summary>
internal static class MillsRatio
{
    /// <summary>From here on the continued fraction needs only <see cref="FractionDepth"/> terms.</summary>
    public const double FarTail = 16;

    private const int FractionDepth = 14;
    private const int NodesPerUnit = 8;
    private const int Terms = 10;

    private static readonly double[] TaylorTable = BuildTable();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(double x)
    {
        if (!(x < FarTail))
        {
            return TailMoments(x).Mass;
        }

        var node = double.ConvertToIntegerNative<int>((x * NodesPerUnit) + 0.5);
        var c = TaylorTable.AsSpan(node * Terms, Terms);
        var d = x - (node * (1.0 / NodesPerUnit));
        var d2 = d * d;
        var d4 = d2 * d2;
        var low = c[0] + (c[1] * d) + ((c[2] + (c[3] * d)) * d2);
        var high = c[4] + (c[5] * d) + ((c[6] + (c[7] * d)) * d2);
        return low + (d4 * (high + (d4 * (c[8] + (c[9] * d)))));
    }

    /// <summary>The integrals of 1, t and t² against φ(x + t)/φ(x) over t ≥ 0, for x ≥ <see cref="FarTail"/>.</summary>
    public static (double Mass, double First, double Second) TailMoments(double x)
    {
        // Successive integrals have the ratios r(k) = k/(x + r(k + 1)), which is Laplace's continued fraction.
        var second = 0.0;
        for (var k = FractionDepth; k >= 2; k--)
        {
            second = k / (x + second);
        }

        var first = 1 / (x + second);
        var mass = 1 / (x + first);
        return (mass, mass * first, mass * first * second);
    }

    // R' = xR − 1 gives every Taylor coefficient from the value. Stepping toward zero damps rounding errors; stepping outward would not.
    private static double[] BuildTable()
    {
        const int lastNode = (int)FarTail * NodesPerUnit;
        var table = new double[(lastNode + 1) * Terms];
        Span<double> series = stackalloc double[30];
        series[0] = TailMoments(FarTail).Mass;
        for (var node = lastNode; node >= 0; node--)
        {
            var x = (double)node / NodesPerUnit;
            series[1] = (x * series[0]) - 1;
            for (var n = 2; n < series.Length; n++)
            {
                series[n] = ((x * series[n - 1]) + series[n - 2]) / n;
            }

            series[..Terms].CopyTo(table.AsSpan(node * Terms));
            var next = 0.0;
            for (var n = series.Length - 1; n >= 0; n--)
            {
                next = series[n] - (next / NodesPerUnit);
            }

            series[0] = node == 1 ? Math.Sqrt(Math.PI / 2) : next;
        }

        return table;
    }
}
