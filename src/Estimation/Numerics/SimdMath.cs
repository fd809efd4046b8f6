using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Numerics;

/// <summary>The exponential and the logarithm of a vector at a time, to within a few units of the last place.</summary>
internal static class SimdMath
{
    private const double Rounder = 3L << 51;
    private const double Ln2Head = 2977044472.0 / (1L << 32);
    private const double Ln2Tail = -4.200915072681084729e-11;

    /// <summary>
    /// exp(x), with x held within ±<paramref name="limit"/>, at most 700, so that products of results stay finite and positive. Having no
    /// special cases it can be inlined, which makes it twice as fast as <see cref="Vector.Exp(Vector{double})"/>.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static Vector<double> Exp(Vector<double> x, double limit)
    {
        // x = n ln 2 + r. Adding 1.5 × 2^52 rounds n into the low bits, and ln 2 is split so that n times its first part is exact.
        x = Vector.MinNative(Vector.MaxNative(x, new Vector<double>(-limit)), new Vector<double>(limit));
        var rounded = Horner(x, new Vector<double>(1.4426950408889634), Rounder);
        var n = rounded - new Vector<double>(Rounder);
        var r = x - (n * Ln2Head) - (n * Ln2Tail);

        // Taylor's series to the twelfth power, whose remainder is under 2e-16 for |r| ≤ ln 2 / 2, in even and odd halves.
        var square = r * r;
        var even =
            Horner(Horner(Horner(new Vector<double>(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320), square, 1.0 / 720);
        var odd = Horner(Horner(Horner(new Vector<double>(1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040), square, 1.0 / 120);
        even = Horner(Horner(Horner(even, square, 1.0 / 24), square, 0.5), square, 1);
        odd = Horner(Horner(odd, square, 1.0 / 6), square, 1);
        return Vector.AsVectorDouble(
            Vector.AsVectorInt64(Vector.MultiplyAddEstimate(odd, r, even)) + (Vector.AsVectorInt64(rounded) << 52));
    }

    /// <summary>ln x for finite x, again without special cases: from 0 to 1e-308 it gives about −709.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector<double> Log(Vector<double> x)
    {
        // x = 2^n m with m from √½ to √2. Adding n to the bits of 1.5 × 2^52 turns it into a double.
        const long RootHalfBits = 0x3FE6A09E667F3BCD;
        var (bits, rounder) = (Vector.AsVectorInt64(x), new Vector<double>(Rounder));
        var power = (bits - new Vector<long>(RootHalfBits)) >> 52;
        var m = Vector.AsVectorDouble(bits - (power << 52));
        var n = Vector.AsVectorDouble(power + Vector.AsVectorInt64(rounder)) - rounder;

        // ln m = 2 artanh s, whose series to the nineteenth power leaves under 1e-17.
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var square = s * s;
        var series = Horner(Horner(Horner(new Vector<double>(2.0 / 19), square, 2.0 / 17), square, 2.0 / 15), square, 2.0 / 13);
        series = Horner(Horner(Horner(series, square, 2.0 / 11), square, 2.0 / 9), square, 2.0 / 7);
        series = Horner(Horner(Horner(series, square, 2.0 / 5), square, 2.0 / 3), square, 2);
        return Vector.MultiplyAddEstimate(series, s, n * (Ln2Head + Ln2Tail));
    }

    /// <summary>Replaces each x of a padded row with ln x.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Log(Span<double> row)
    {
        foreach (ref var x in row.Vectors())
        {
            x = Log(x);
        }
    }

    /// <summary>Replaces each x of a padded row with exp(factor · x + shift).</summary>
    [MethodImpl(Simd.Hot)]
    public static void Exp(Span<double> row, double factor, double shift, double limit = 700)
    {
        foreach (ref var x in row.Vectors())
        {
            x = Exp((x * factor) + new Vector<double>(shift), limit);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<double> Horner(Vector<double> sum, Vector<double> x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, new Vector<double>(coefficient));
}
