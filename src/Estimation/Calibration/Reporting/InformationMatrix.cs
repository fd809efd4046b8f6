using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// The observed information about a model's values, in the two parts of Louis' identity: the expected curvature were abilities known,
/// less each person's posterior covariance of the scores. Of the second part a large model keeps only each term's own square.
/// </summary>
internal sealed class InformationMatrix
{
    /// <summary>The most values of a whole matrix, which then takes 16 MB and a few seconds to invert.</summary>
    public const int MaxWholeSize = 2_000;

    private readonly int[] rowStarts;

    public InformationMatrix(CalibrationModel model, bool isWhole)
    {
        IsWhole = isWhole;
        rowStarts = new int[model.Size];
        Complete = new ScoreSums(model);
        MissingCells = new double[CellsOf(model, isWhole)];
        foreach (var term in model.Terms)
        {
            for (int index = 0, row = term.Offset; index < term.Size; index++, row++)
            {
                rowStarts[row] = isWhole ? row * (row + 1) / 2 : term.SquareOffset + (index * term.Size) - term.Offset;
            }
        }
    }

    public bool IsWhole { get; }

    public ScoreSums Complete { get; }

    /// <summary>The lower triangle of the covariance of the scores.</summary>
    public double[] MissingCells { get; }

    /// <summary>The column must not be past the row and, unless <see cref="IsWhole"/>, must be of the same term.</summary>
    public ref double Missing(int row, int column) => ref MissingCells[rowStarts[row] + column];

    /// <summary>Adds to the cells that one value shares with several, in either order. The matrix must be whole.</summary>
    [MethodImpl(Simd.Inline)]
    public unsafe void AddMissing(ReadOnlySpan<int> values, int other, float* terms)
    {
        var (cells, starts) = (MissingCells, rowStarts);
        foreach (var value in values)
        {
            cells[value >= other ? starts[value] + other : starts[other] + value] += *terms++;
        }
    }

    public static int CellsOf(CalibrationModel model, bool isWhole) => isWhole ? model.Size * (model.Size + 1) / 2 : model.SquareSize;
}
