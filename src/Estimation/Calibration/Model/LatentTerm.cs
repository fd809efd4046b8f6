using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// The normal distribution of ability. Its values are the listed entries; every other entry is that of N(0, I).
/// On a grid it is the density normalised over the points.
/// </summary>
internal sealed class LatentTerm(int dimensions, LatentEntry[] entries) : Term(1, entries.Length)
{
    /// <summary>The least variance of a trait given the others. Much below it, the usual grid would see a single point.</summary>
    public const double MinVariance = 0.01;

    private const double MaxVariance = 100;
    private const double MaxMean = 30;

    public int Dimensions { get; } = dimensions;

    public LatentEntry[] Entries { get; } = entries;

    public double[] Mean(ReadOnlySpan<double> own)
    {
        var mean = new double[Dimensions];
        for (var index = 0; index < Size; index++)
        {
            if (Entries[index].IsMean)
            {
                mean[Entries[index].Row] = own[index];
            }
        }

        return mean;
    }

    /// <summary>Row by row.</summary>
    public double[] Covariance(ReadOnlySpan<double> own)
    {
        var covariance = new double[Dimensions * Dimensions];
        for (var dimension = 0; dimension < Dimensions; dimension++)
        {
            covariance[dimension * (Dimensions + 1)] = 1;
        }

        for (var index = 0; index < Size; index++)
        {
            if (Entries[index] is { IsMean: false, Row: var row, Column: var column })
            {
                covariance[(row * Dimensions) + column] = covariance[(column * Dimensions) + row] = own[index];
            }
        }

        return covariance;
    }

    public double[] Precision(ReadOnlySpan<double> own) => new Cholesky(Covariance(own), Dimensions).Inverse();

    /// <summary>The smallest variance of a trait given those before it; 0 where the covariance is not positive definite.</summary>
    public double LeastVariance(ReadOnlySpan<double> own)
    {
        var factor = new Cholesky(Covariance(own), Dimensions);
        var least = double.MaxValue;
        for (var dimension = 0; dimension < Dimensions; dimension++)
        {
            least = Math.Min(least, factor[dimension, dimension]);
        }

        return factor.IsSingular ? 0 : least * least;
    }

    public bool HasFreeVariance(int dimension) => IndexOf(new LatentEntry(dimension, dimension)) >= 0;

    /// <summary>The entry's place among the term's values, or −1 where it is fixed.</summary>
    public int IndexOf(LatentEntry entry)
    {
        var index = Size - 1;
        while (index >= 0 && (Entries[index].Row != entry.Row || Entries[index].Column != entry.Column))
        {
            index--;
        }

        return index;
    }

    public override bool Allows(ReadOnlySpan<double> own) => base.Allows(own) && LeastVariance(own) > 0.999 * MinVariance;

    public override (double Lower, double Upper) Bounds(int index) => Entries[index] switch
    {
        { IsMean: true } => (-MaxMean, MaxMean),
        { IsVariance: true } => (MinVariance, MaxVariance),
        var (row, column) when HasFreeVariance(row) || HasFreeVariance(column) => (-MaxVariance, MaxVariance),
        _ => (-0.99, 0.99),
    };

    [MethodImpl(Simd.Hot)]
    public override void Evaluate(ReadOnlySpan<double> own, int outcome, Points points, Span<double> probabilities, Span<double> scores)
    {
        var length = points.Length;
        var precision = Precision(own);
        var pulls = ArrayPool<double>.Shared.Rent(Dimensions * length);
        LogDensity(own, precision, points, probabilities, pulls);
        SimdMath.Exp(probabilities, factor: 1, shift: points.IsGrid ? -Simd.Max(probabilities[..points.Count]) : 0);
        probabilities[points.Count..].Clear();
        if (points.IsGrid)
        {
            Simd.Scale(probabilities, 1 / Simd.Sum(probabilities));
        }

        for (var index = 0; index < Size && !scores.IsEmpty; index++)
        {
            var score = scores.Slice(index * length, length);
            var (row, column) = Entries[index];
            pulls.AsSpan(row * length, length).CopyTo(score);
            if (!Entries[index].IsMean)
            {
                var share = row == column ? 0.5 : 1;
                Simd.Multiply(score, score, pulls.AsSpan(column * length, length));
                Simd.Scale(score, share, -share * precision[(row * Dimensions) + column]);
            }

            if (points.IsGrid)
            {
                Simd.Scale(score, 1, -Simd.Dot(score, probabilities));
            }
        }

        ArrayPool<double>.Shared.Return(pulls);
    }

    /// <summary>By central differences of the scores, which also take in the normalising over a grid.</summary>
    public override void AddCurvature(
        ReadOnlySpan<double> own, int outcome, Points points, ReadOnlySpan<double> weights, TermRows rows, Span<double> square)
    {
        const double Nudge = 1e-5;
        for (var column = 0; column < Size; column++)
        {
            for (var side = -1; side <= 1; side += 2)
            {
                var nudged = own.ToArray();
                nudged[column] += side * Nudge;
                Evaluate(nudged, outcome, points, rows.Probabilities, rows.Scores);
                for (var row = 0; row < Size; row++)
                {
                    square[(row * Size) + column] -= side * Simd.Dot(weights, rows.Scores.AsSpan(row * points.Length)) / (2 * Nudge);
                }
            }
        }
    }

    /// <summary>Writes the log-density at each point, and Σ⁻¹ (θ − μ) to a row of <paramref name="pulls"/> for each dimension.</summary>
    [MethodImpl(Simd.Hot)]
    public void LogDensity(ReadOnlySpan<double> own, double[] precision, Points points, Span<double> logDensity, Span<double> pulls)
    {
        var mean = Mean(own);
        logDensity.Fill(new Cholesky([.. precision], Dimensions).LogDeterminant() - (0.5 * Dimensions * Math.Log(Math.Tau)));
        for (var row = 0; row < Dimensions; row++)
        {
            var pull = pulls.Slice(row * points.Length, points.Length);
            pull.Fill(-Simd.Dot(mean, precision.AsSpan(row * Dimensions)));
            for (var column = 0; column < Dimensions; column++)
            {
                Simd.Add(pull, points.Along(column), precision[(row * Dimensions) + column]);
            }

            var sums = logDensity.Vectors();
            var along = points.Along(row).Vectors();
            var by = pull.Vectors();
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] -= (along[i] - new Vector<double>(mean[row])) * by[i] * 0.5;
            }
        }
    }
}
