using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Arithmetic;

/// <summary>
/// Rows of numbers that start on cache lines and never move, so that a kernel may point into them while this object lives.
/// </summary>
internal sealed unsafe class AlignedRows
{
    private const int LineBytes = Simd.Line * sizeof(double);

    private readonly double[] cells;
    private readonly int first;

    public AlignedRows(int count, int length)
    {
        (Count, Length, Stride) = (count, length, StrideOf(length));
        cells = GC.AllocateArray<double>(checked(count * Stride) + Simd.Line, pinned: true);
        first = (int)((LineBytes - ((nuint)Unsafe.AsPointer(ref cells[0]) % LineBytes)) % LineBytes / sizeof(double));
        Start = (double*)Unsafe.AsPointer(ref cells[first]);
    }

    public int Count { get; }

    public int Length { get; }

    public int Stride { get; }

    public double* Start { get; }

    public Span<double> this[int row] => cells.AsSpan(first + (row * Stride), Length);

    /// <summary>An odd number of lines. With an even number, the rows' busy middles would crowd into the same few cache sets.</summary>
    public static int StrideOf(int length) => ((Simd.Padded(length) / Simd.Line) | 1) * Simd.Line;

    /// <summary>The start of a row, as room for twice as many numbers of single precision.</summary>
    [MethodImpl(Simd.Inline)]
    public float* Floats(int row) => (float*)(Start + (row * Stride));

    /// <summary>Consecutive rows with the gaps between them.</summary>
    public Span<double> Range(int row, int count) => cells.AsSpan(first + (row * Stride), count * Stride);
}
