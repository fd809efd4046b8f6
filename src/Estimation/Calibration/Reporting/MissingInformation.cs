using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Adds each person's posterior covariance of the scores to an information matrix. Persons who answered much the same items form a batch,
/// with a row to each value: its scores projected on one person's basis after another, and zeros for whoever lacks the item. The rows'
/// dot products are the batch's covariances. They are taken in single precision, and the batches are added up in double.
/// </summary>
internal sealed unsafe class MissingInformation(InformationMatrix information, PosteriorBasis basis, CalibrationModel model, ItemTerm[] itemOf)
{
    /// <summary>Long enough to repay the writing out of the products, and short enough for the rows to stay in the cache.</summary>
    private const int BatchLength = 512;

    /// <summary>Products are taken for up to four rows at once, so three rows of zeros follow the last.</summary>
    private const int SpareRows = 3;

    /// <summary>The index among the model's values of each row.</summary>
    private readonly List<int> indexes = [];

    /// <summary>By the index of a term's first value, one more than its first row; 0 where the batch lacks the term.</summary>
    private readonly int[] rowsOfTerms = new int[information.IsWhole ? model.Size + 1 : 0];

    /// <summary>Holds two numbers of single precision in each cell.</summary>
    private AlignedRows rows = new(0, (BatchLength + basis.MaxSize) / 2);

    private int personStart;
    private int length;

    private int Stride => 2 * rows.Stride;

    /// <summary>Starts a person. <see cref="AddScores"/> must follow for the latent distribution and for each answer.</summary>
    /// <param name="outcomes">The person's answers.</param>
    /// <param name="posterior">Proportional to the posterior probabilities of consecutive points.</param>
    /// <param name="firstPoint">The first of those points.</param>
    /// <param name="weight">The person's weight.</param>
    [MethodImpl(Simd.Hot)]
    public void Begin(ReadOnlySpan<int> outcomes, ReadOnlySpan<double> posterior, int firstPoint, double weight)
    {
        basis.Fit(posterior, firstPoint, weight);
        if (information.IsWhole)
        {
            if (length >= BatchLength || !SuitsBatch(outcomes))
            {
                Flush();
            }

            (personStart, length) = (length, length + basis.Size);
        }
    }

    /// <summary>Takes a term's scores: for each of its values, a row over all the basis's points.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddScores(Term term, float[] scores)
    {
        if (term.Size == 0)
        {
            return;
        }

        if (!information.IsWhole)
        {
            AddOwnSquare(term, scores);
            return;
        }

        var row = rowsOfTerms[term.Offset] is > 0 and var known ? known - 1 : AddRows(term);
        basis.Project(scores, term.Size, rows.Floats(row) + personStart, Stride);
    }

    /// <summary>Ends a batch. Must be called after the last person.</summary>
    [MethodImpl(Simd.Hot)]
    public void Flush()
    {
        var ofRows = CollectionsMarshal.AsSpan(indexes);
        var products = stackalloc float[3 * 4];
        for (var top = 0; top < ofRows.Length; top += 4)
        {
            var bottom = Math.Min(top + 4, ofRows.Length);
            for (var left = 0; left < bottom; left += 3)
            {
                FloatRows.DotThreeByFour(rows.Floats(left), rows.Floats(top), Stride, length, products);
                for (var column = left; column < Math.Min(left + 3, bottom); column++)
                {
                    var first = Math.Max(top, column);
                    information.AddMissing(ofRows[first..bottom], ofRows[column], products + (4 * (column - left)) + first - top);
                }
            }
        }

        for (var row = 0; row < ofRows.Length; row++)
        {
            rows[row][..((length + 1) / 2)].Clear();
            rowsOfTerms[ofRows[row]] = 0;
        }

        indexes.Clear();
        length = 0;
    }

    /// <summary>Rows of zeros cost as much as any, so a person must have half of the batch's rows, and the batch half of the person's.</summary>
    [MethodImpl(Simd.Hot)]
    private bool SuitsBatch(ReadOnlySpan<int> outcomes)
    {
        var (own, lacking) = (model.Latent.Size, 0);
        foreach (var outcome in outcomes)
        {
            var item = itemOf[outcome];
            own += item.Size;
            lacking += rowsOfTerms[item.Offset] == 0 ? item.Size : 0;
        }

        return 2 * lacking <= own && indexes.Count + lacking <= 2 * own;
    }

    [MethodImpl(Simd.Hot)]
    private int AddRows(Term term)
    {
        var first = indexes.Count;
        for (var index = 0; index < term.Size; index++)
        {
            indexes.Add(term.Offset + index);
        }

        Reserve(indexes.Count + SpareRows);
        rowsOfTerms[term.Offset] = first + 1;
        return first;
    }

    [MethodImpl(Simd.Hot)]
    private void AddOwnSquare(Term term, float[] scores)
    {
        Reserve(term.Size);
        basis.Project(scores, term.Size, rows.Floats(0), Stride);
        for (var row = 0; row < term.Size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                information.Missing(term.Offset + row, term.Offset + column) +=
                    FloatRows.Dot(rows.Floats(row), rows.Floats(column), basis.Size);
            }
        }
    }

    private void Reserve(int count)
    {
        if (rows.Count < count)
        {
            var more = new AlignedRows(Math.Min(4 * count, model.Size + SpareRows), rows.Length);
            rows.Range(0, rows.Count).CopyTo(more.Range(0, rows.Count));
            rows = more;
        }
    }
}
