using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Em;

/// <summary>
/// The E-step's two inner loops, over as many grid points as stay in registers. They are written for 512-bit vectors, which the runtime
/// splits where the processor's are narrower. Pointers are to the panel's first point in row 0.
/// </summary>
internal static unsafe class Panel
{
    public const int Points = 32;

    /// <summary>Writes the product of row 0 and the listed rows, and returns its sum.</summary>
    [MethodImpl(Simd.Hot)]
    public static double Multiply(double* table, ReadOnlySpan<int> rows, double* product)
    {
        var a = Vector512.Load(table);
        var b = Vector512.Load(table + 8);
        var c = Vector512.Load(table + 16);
        var d = Vector512.Load(table + 24);
        foreach (var offset in rows)
        {
            var row = table + offset;
            a *= Vector512.Load(row);
            b *= Vector512.Load(row + 8);
            c *= Vector512.Load(row + 16);
            d *= Vector512.Load(row + 24);
        }

        a.Store(product);
        b.Store(product + 8);
        c.Store(product + 16);
        d.Store(product + 24);
        var sum = a + b + (c + d);
        return Vector256.Sum(sum.GetLower() + sum.GetUpper());
    }

    /// <summary>Adds a multiple of the product to row 0 and each listed row.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Spread(double* counts, ReadOnlySpan<int> rows, double* product, double factor)
    {
        var scale = Vector512.Create(factor);
        var a = Vector512.Load(product) * scale;
        var b = Vector512.Load(product + 8) * scale;
        var c = Vector512.Load(product + 16) * scale;
        var d = Vector512.Load(product + 24) * scale;
        for (var next = -1; next < rows.Length; next++)
        {
            var row = next < 0 ? counts : counts + rows[next];
            (Vector512.Load(row) + a).Store(row);
            (Vector512.Load(row + 8) + b).Store(row + 8);
            (Vector512.Load(row + 16) + c).Store(row + 16);
            (Vector512.Load(row + 24) + d).Store(row + 24);
        }
    }
}
