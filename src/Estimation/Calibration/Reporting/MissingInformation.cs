using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Adds each person's posterior covariance of the scores to an information matrix. The scores, projected on a basis, make a few rows of a
/// buffer, whose cross-product is taken once for a run of persons who answered the same items.
/// </summary>
internal sealed unsafe class MissingInformation(InformationMatrix information, PosteriorBasis basis)
{
    /// <summary>Enough rows to repay the writing out of their cross-product, and few enough to stay in the cache.</summary>
    private const int RowsAtOnce = 128;

    private const int TileRows = 4;

    private Term[] terms = [];
    private int[] columns = [];
    private double[] buffer = [];
    private int rows;
    private int stride;
    private int nextColumn;

    /// <summary>Starts a person. <see cref="AddScores"/> must follow for each of the terms, in this order, which is the model's.</summary>
    /// <param name="personTerms">The latent distribution and the items answered.</param>
    /// <param name="posterior">Proportional to the posterior probabilities of consecutive points.</param>
    /// <param name="firstPoint">The first of those points.</param>
    /// <param name="weight">The person's weight.</param>
    [MethodImpl(Simd.Hot)]
    public void Begin(ReadOnlySpan<Term> personTerms, ReadOnlySpan<double> posterior, int firstPoint, double weight)
    {
        var isAlike = personTerms.Length == terms.Length;
        for (var place = 0; isAlike && place < terms.Length; place++)
        {
            isAlike = ReferenceEquals(terms[place], personTerms[place]);
        }

        if (!isAlike || rows >= RowsAtOnce)
        {
            Flush();
        }

        if (!isAlike && information.IsWhole)
        {
            LayOut(personTerms);
        }

        basis.Fit(posterior, firstPoint, weight);
        (rows, nextColumn) = (information.IsWhole ? rows + basis.Size : 0, 0);
    }

    /// <summary>Takes a term's scores: one row of the given length for each of its values.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddScores(Term term, ReadOnlySpan<double> scores, int length)
    {
        if (information.IsWhole)
        {
            Reserve(rows * stride);
            for (var index = 0; index < term.Size; index++)
            {
                basis.Project(scores[(index * length)..], buffer.AsSpan(((rows - basis.Size) * stride) + nextColumn++), stride);
            }

            return;
        }

        Reserve(term.Size * basis.Size);
        for (var row = 0; row < term.Size; row++)
        {
            var centred = buffer.AsSpan(row * basis.Size, basis.Size);
            basis.Project(scores[(row * length)..], centred, 1);
            for (var column = 0; column <= row; column++)
            {
                information.Missing(term.Offset + row, term.Offset + column) += Simd.Dot(centred, buffer.AsSpan(column * basis.Size));
            }
        }
    }

    /// <summary>Must be called after the last person.</summary>
    [MethodImpl(Simd.Hot)]
    public void Flush()
    {
        var tile = stackalloc double[TileRows * Simd.Line];
        fixed (double* start = buffer)
        {
            for (var top = 0; top < columns.Length && rows > 0; top += TileRows)
            {
                for (var left = 0; left <= top; left += Simd.Line)
                {
                    MultiplyTile(start + top, start + left, rows, stride, tile);
                    for (var row = top; row < Math.Min(top + TileRows, columns.Length); row++)
                    {
                        ref var cells = ref information.Missing(columns[row], 0);
                        var across = columns.AsSpan(left..Math.Min(left + Simd.Line, row + 1));
                        for (var place = 0; place < across.Length; place++)
                        {
                            Unsafe.Add(ref cells, across[place]) += tile[((row - top) * Simd.Line) + place];
                        }
                    }
                }
            }
        }

        rows = 0;
    }

    /// <summary>The products of four columns with eight, summed down the rows in registers.</summary>
    [MethodImpl(Simd.Hot)]
    private static void MultiplyTile(double* four, double* eight, int rows, nint stride, double* tile)
    {
        Vector512<double> a = default, b = default, c = default, d = default;
        for (var row = 0; row < rows; row++, four += stride, eight += stride)
        {
            var across = Vector512.Load(eight);
            a = Vector512.MultiplyAddEstimate(Vector512.Create(four[0]), across, a);
            b = Vector512.MultiplyAddEstimate(Vector512.Create(four[1]), across, b);
            c = Vector512.MultiplyAddEstimate(Vector512.Create(four[2]), across, c);
            d = Vector512.MultiplyAddEstimate(Vector512.Create(four[3]), across, d);
        }

        a.Store(tile);
        b.Store(tile + 8);
        c.Store(tile + 16);
        d.Store(tile + 24);
    }

    [MethodImpl(Simd.Hot)]
    private void LayOut(ReadOnlySpan<Term> personTerms)
    {
        terms = personTerms.ToArray();
        List<int> indexes = [];
        foreach (var term in terms)
        {
            for (var index = 0; index < term.Size; index++)
            {
                indexes.Add(term.Offset + index);
            }
        }

        columns = [.. indexes];
        stride = AlignedRows.StrideOf(columns.Length);
    }

    private void Reserve(int cells)
    {
        if (buffer.Length < cells)
        {
            Array.Resize(ref buffer, 2 * cells);
        }
    }
}
