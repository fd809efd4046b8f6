using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ogive.Estimation.Numerics;

/// <summary>
/// Loops over short rows of numbers. <c>TensorPrimitives</c> has the same operations, but runs them unoptimised for longer than a
/// whole calibration takes in a new process.
/// </summary>
internal static class Simd
{
    /// <summary>Marks a method that must be fast from its first call.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The doubles in a cache line, and in the widest vector.</summary>
    public const int Line = 8;

    public static int Padded(int count, int unit = Line) => (count + unit - 1) / unit * unit;

    [MethodImpl(Inline)]
    public static Span<Vector<double>> Vectors(this Span<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);

    [MethodImpl(Inline)]
    public static ReadOnlySpan<Vector<double>> Vectors(this ReadOnlySpan<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var a = left.Vectors();
        var b = right.Vectors()[..a.Length];
        Vector<double> even = default, odd = default;
        for (var i = 0; i < a.Length; i++)
        {
            (even, odd) = (odd, Vector.MultiplyAddEstimate(a[i], b[i], even));
        }

        var sum = Vector.Sum(even + odd);
        for (var i = a.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>The sum of a padded row.</summary>
    [MethodImpl(Hot)]
    public static double Sum(ReadOnlySpan<double> row)
    {
        var sum = Vector<double>.Zero;
        foreach (var x in row.Vectors())
        {
            sum += x;
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(Hot)]
    public static void Add(Span<double> target, ReadOnlySpan<double> source, double factor = 1)
    {
        var sums = target.Vectors();
        var terms = source.Vectors()[..sums.Length];
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }

        for (var i = sums.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>Multiplies two padded rows. The target may be one of them.</summary>
    [MethodImpl(Hot)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var products = target.Vectors();
        var a = left.Vectors()[..products.Length];
        var b = right.Vectors()[..products.Length];
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = a[i] * b[i];
        }
    }

    /// <summary>Writes a multiple of a padded row.</summary>
    [MethodImpl(Hot)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var products = target.Vectors();
        var terms = source.Vectors()[..products.Length];
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = terms[i] * factor;
        }
    }

    /// <summary>Replaces each x of a padded row with factor · x + shift.</summary>
    [MethodImpl(Hot)]
    public static void Scale(Span<double> row, double factor, double shift = 0)
    {
        foreach (ref var x in row.Vectors())
        {
            x = (x * factor) + new Vector<double>(shift);
        }
    }

    /// <summary>Whether a padded row has a number below the limit.</summary>
    [MethodImpl(Hot)]
    public static bool AnyBelow(ReadOnlySpan<double> row, double limit)
    {
        var least = new Vector<double>(limit);
        foreach (var x in row.Vectors())
        {
            least = Vector.MinNative(least, x);
        }

        return Vector.LessThanAny(least, new Vector<double>(limit));
    }

    [MethodImpl(Hot)]
    public static double Max(ReadOnlySpan<double> row)
    {
        var max = double.NegativeInfinity;
        foreach (var x in row)
        {
            max = x > max ? x : max;
        }

        return max;
    }

    [MethodImpl(Hot)]
    public static double MaxDistance(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double max = 0;
        for (var i = 0; i < left.Length; i++)
        {
            max = Math.Max(max, Math.Abs(left[i] - right[i]));
        }

        return max;
    }
}
