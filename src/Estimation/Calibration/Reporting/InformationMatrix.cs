using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// The lower triangle of the observed information about a model's values. By Louis' identity that is the expected curvature with
/// abilities known, less each person's posterior covariance of the scores. A large model keeps only each term's own square.
/// </summary>
internal sealed class InformationMatrix
{
    /// <summary>The most values of a whole matrix, which then takes 16 MB and a few seconds to invert.</summary>
    public const int MaxWholeSize = 2_000;

    /// <summary>The step of a forward difference of the gradient, which leaves about six digits.</summary>
    private const double Nudge = 1e-7;

    private readonly int[] rowStarts;

    public InformationMatrix(CalibrationModel model, bool isWhole)
    {
        IsWhole = isWhole;
        rowStarts = new int[model.Size];
        Cells = new double[CellsOf(model, isWhole)];
        foreach (var term in model.Terms)
        {
            for (int index = 0, row = term.Offset; index < term.Size; index++, row++)
            {
                rowStarts[row] = isWhole ? row * (row + 1) / 2 : term.SquareOffset + (index * term.Size) - term.Offset;
            }
        }
    }

    public bool IsWhole { get; }

    public double[] Cells { get; }

    /// <summary>The column must not be past the row and, unless <see cref="IsWhole"/>, must be of the same term.</summary>
    public ref double this[int row, int column] => ref Cells[rowStarts[row] + column];

    public static int CellsOf(CalibrationModel model, bool isWhole) => isWhole ? model.Size * (model.Size + 1) / 2 : model.SquareSize;

    /// <summary>Adds minus the second derivatives of the outcome's log-probability, summed over weighted points.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddCurvature(Term term, ReadOnlySpan<double> own, int outcome, Points points, ReadOnlySpan<double> weights, TermRows rows)
    {
        var nudged = own.ToArray();
        var gradient = new double[term.Size];
        for (var column = -1; column < term.Size && term.Size > 0; column++)
        {
            own.CopyTo(nudged);
            if (column >= 0)
            {
                nudged[column] += Nudge;
            }

            term.Evaluate(nudged, outcome, points, rows.Probabilities, rows.Scores);
            for (var row = Math.Max(column, 0); row < term.Size; row++)
            {
                var slope = Simd.Dot(weights, rows.Scores.AsSpan(row * points.Length));
                if (column < 0)
                {
                    gradient[row] = slope;
                }
                else
                {
                    this[term.Offset + row, term.Offset + column] += (gradient[row] - slope) / Nudge;
                }
            }
        }
    }
}
