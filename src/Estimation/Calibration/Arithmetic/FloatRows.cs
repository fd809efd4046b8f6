using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Arithmetic;

/// <summary>Loops over rows in single precision, for sums that need only six digits. Rows are padded to whole <see cref="Lanes"/>.</summary>
internal static unsafe class FloatRows
{
    public const int Lanes = 8;

    [MethodImpl(Simd.Inline)]
    public static Span<Vector256<float>> Blocks(this Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    [MethodImpl(Simd.Hot)]
    public static void Narrow(ReadOnlySpan<double> source, Span<float> target)
    {
        var halves = MemoryMarshal.Cast<double, Vector256<double>>(source);
        var blocks = target[..source.Length].Blocks();
        for (var block = 0; block < blocks.Length; block++)
        {
            blocks[block] = Vector256.Narrow(halves[2 * block], halves[(2 * block) + 1]);
        }
    }

    /// <summary>For short rows, which need be padded only to half of the lanes.</summary>
    [MethodImpl(Simd.Inline)]
    public static float Dot(float* left, float* right, int length)
    {
        var sum = Vector128<float>.Zero;
        for (var place = 0; place < length; place += Lanes / 2)
        {
            sum += Vector128.Load(left + place) * Vector128.Load(right + place);
        }

        return Vector128.Sum(sum);
    }

    /// <summary>The sum of each vector's lanes.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector128<float> Sums(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d)
    {
        if (!Avx.IsSupported)
        {
            return Vector128.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d));
        }

        var halves = Avx.HorizontalAdd(Avx.HorizontalAdd(a, b), Avx.HorizontalAdd(c, d));
        return halves.GetLower() + halves.GetUpper();
    }

    /// <summary>
    /// Writes the dot products of each of three rows with each of four, which is as many as stay in the registers. Rows lie
    /// <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    public static void DotThreeByFour(float* three, float* four, nint stride, int length, float* products)
    {
        Vector256<float> a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default;
        Vector256<float> b2 = default, b3 = default, c0 = default, c1 = default, c2 = default, c3 = default;
        var (twice, thrice) = (2 * stride, 3 * stride);
        for (var end = three + length; three < end; three += Lanes, four += Lanes)
        {
            Vector256<float> a = Vector256.Load(three), b = Vector256.Load(three + stride), c = Vector256.Load(three + twice);
            var other = Vector256.Load(four);
            a0 = Vector256.MultiplyAddEstimate(a, other, a0);
            b0 = Vector256.MultiplyAddEstimate(b, other, b0);
            c0 = Vector256.MultiplyAddEstimate(c, other, c0);
            other = Vector256.Load(four + stride);
            a1 = Vector256.MultiplyAddEstimate(a, other, a1);
            b1 = Vector256.MultiplyAddEstimate(b, other, b1);
            c1 = Vector256.MultiplyAddEstimate(c, other, c1);
            other = Vector256.Load(four + twice);
            a2 = Vector256.MultiplyAddEstimate(a, other, a2);
            b2 = Vector256.MultiplyAddEstimate(b, other, b2);
            c2 = Vector256.MultiplyAddEstimate(c, other, c2);
            other = Vector256.Load(four + thrice);
            a3 = Vector256.MultiplyAddEstimate(a, other, a3);
            b3 = Vector256.MultiplyAddEstimate(b, other, b3);
            c3 = Vector256.MultiplyAddEstimate(c, other, c3);
        }

        Sums(a0, a1, a2, a3).Store(products);
        Sums(b0, b1, b2, b3).Store(products + 4);
        Sums(c0, c1, c2, c3).Store(products + 8);
    }
}
