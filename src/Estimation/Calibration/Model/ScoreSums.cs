using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>The gradient of the complete-data log-likelihood, and each term's information matrix.</summary>
internal sealed class ScoreSums(CalibrationModel model)
{
    public double[] Gradient { get; } = new double[model.Size];

    /// <summary>The terms' square matrices, end to end.</summary>
    public double[] Information { get; } = new double[model.SquareSize];

    public Span<double> InformationOf(Term term) => Information.AsSpan(term.SquareOffset, term.Size * term.Size);

    [MethodImpl(Simd.Hot)]
    public void AddGradient(Term term, ReadOnlySpan<double> scores, ReadOnlySpan<double> weights)
    {
        for (var index = 0; index < term.Size; index++)
        {
            Gradient[term.Offset + index] += Simd.Dot(weights, scores[(index * weights.Length)..]);
        }
    }

    /// <summary>Adds the weighted products of the scores. Overwrites their last row.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddInformation(Term term, Span<double> scores, ReadOnlySpan<double> weights)
    {
        var (size, length) = (term.Size, weights.Length);
        var information = InformationOf(term);
        var weighted = scores.Slice(size * length, length);
        for (var row = 0; row < size; row++)
        {
            Simd.Multiply(weighted, weights, scores[(row * length)..]);
            for (var column = 0; column <= row; column++)
            {
                information[(column * size) + row] = information[(row * size) + column] += Simd.Dot(weighted, scores[(column * length)..]);
            }
        }
    }
}
