using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Numerics;

/// <summary>The logistic function, to full relative precision in both tails.</summary>
internal static class Logistic
{
    /// <summary>F(x) and 1 − F(x). The subtraction would lose every digit of the second beyond x = 37.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Below, double Above) Split(double x)
    {
        var odds = Math.Exp(-Math.Abs(x));
        var larger = 1 / (1 + odds);
        return x >= 0 ? (larger, odds * larger) : (odds * larger, larger);
    }

    public static double Log(double x) => Math.Min(x, 0) - LogOnePlus(Math.Exp(-Math.Abs(x)));

    /// <summary>ln(1 + x). The ratio undoes the rounding of 1 + x, which <see cref="double.LogP1"/> leaves in.</summary>
    public static double LogOnePlus(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }

    /// <summary>ln(1 − exp(−x)) for x > 0.</summary>
    public static double LogOneMinusExp(double x) => x < 1 ? Math.Log(2 * Math.Sinh(x / 2)) - (x / 2) : LogOnePlus(-Math.Exp(-x));
}
