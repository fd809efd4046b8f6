using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Takes each person's posterior covariance of the scores from an information matrix. The centred scores at each point make a row of a
/// buffer, whose cross-product is taken once for a run of persons who answered the same items.
/// </summary>
internal sealed unsafe class MissingInformation(InformationMatrix information)
{
    /// <summary>A point with less posterior probability is left out, which moves standard errors by about 0.01%.</summary>
    private const double MinProbability = 1e-6;

    /// <summary>Enough rows to repay the writing out of their cross-product, and few enough to stay in the cache.</summary>
    private const int RowsAtOnce = 64;

    private const int TileRows = 4;

    private Term[] terms = [];
    private int[] columns = [];
    private int[] points = [];
    private double[] probabilities = [];
    private double[] roots = [];
    private double[] buffer = [];
    private int pointCount;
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

        ChoosePoints(posterior, firstPoint, weight);
        (rows, nextColumn) = (information.IsWhole ? rows + pointCount : 0, 0);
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
                Centre(scores[(index * length)..], buffer.AsSpan(((rows - pointCount) * stride) + nextColumn++), stride);
            }

            return;
        }

        Reserve(term.Size * pointCount);
        for (var row = 0; row < term.Size; row++)
        {
            var centred = buffer.AsSpan(row * pointCount, pointCount);
            Centre(scores[(row * length)..], centred, 1);
            for (var column = 0; column <= row; column++)
            {
                information[term.Offset + row, term.Offset + column] -= Simd.Dot(centred, buffer.AsSpan(column * pointCount));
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
                        for (var column = left; column < Math.Min(left + Simd.Line, row + 1); column++)
                        {
                            information[columns[row], columns[column]] -= tile[((row - top) * Simd.Line) + column - left];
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

    [MethodImpl(Simd.Inline)]
    private void Centre(ReadOnlySpan<double> scores, Span<double> target, int step)
    {
        ReadOnlySpan<int> chosen = points.AsSpan(0, pointCount);
        ReadOnlySpan<double> shares = probabilities.AsSpan(0, chosen.Length), factors = roots.AsSpan(0, chosen.Length);
        double mean = 0;
        for (var place = 0; place < chosen.Length; place++)
        {
            mean += shares[place] * scores[chosen[place]];
        }

        for (var place = 0; place < chosen.Length; place++)
        {
            target[place * step] = factors[place] * (scores[chosen[place]] - mean);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void ChoosePoints(ReadOnlySpan<double> posterior, int firstPoint, double weight)
    {
        if (points.Length < posterior.Length)
        {
            (points, probabilities, roots) = (new int[posterior.Length], new double[posterior.Length], new double[posterior.Length]);
        }

        var (least, kept) = (MinProbability * Simd.Sum(posterior), 0.0);
        pointCount = 0;
        for (var place = 0; place < posterior.Length; place++)
        {
            if (posterior[place] > least)
            {
                points[pointCount] = firstPoint + place;
                kept += probabilities[pointCount++] = posterior[place];
            }
        }

        for (var place = 0; place < pointCount; place++)
        {
            probabilities[place] /= kept;
            roots[place] = Math.Sqrt(weight * probabilities[place]);
        }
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
