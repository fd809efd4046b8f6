using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Numerics;

/// <summary>
/// The factor L of a symmetric matrix L L′ that may be singular. A variable that the earlier ones determine is dropped: solutions hold
/// it at 0. Library factorisations refuse such a matrix, and awkward data makes them often.
/// </summary>
internal readonly struct Cholesky
{
    private readonly double[] lower;

    /// <summary>Factors the matrix in place, reading its lower triangle.</summary>
    /// <param name="matrix">Row by row.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="floor">A variable is dropped where no more than this share of its diagonal entry is its own.</param>
    /// <param name="yardsticks">What to take that share of instead, for each variable.</param>
    [MethodImpl(Simd.Hot)]
    public Cholesky(double[] matrix, int size, double floor = 1e-13, double[]? yardsticks = null)
    {
        (lower, Size) = (matrix, size);
        for (var i = 0; i < size; i++)
        {
            var row = matrix.AsSpan(i * size, i + 1);
            for (var j = 0; j < i; j++)
            {
                row[j] = (row[j] - Simd.Dot(row[..j], matrix.AsSpan(j * size, j))) / matrix[(j * size) + j];
            }

            var pivot = row[i] - Simd.Dot(row[..i], row);
            if (pivot > floor * Math.Abs(yardsticks?[i] ?? row[i]) && pivot > 1e-200)
            {
                row[i] = Math.Sqrt(pivot);
            }
            else
            {
                row.Clear();
                row[i] = double.PositiveInfinity;
                IsSingular = true;
            }
        }
    }

    public int Size { get; }

    public bool IsSingular { get; }

    public double this[int row, int column] => lower[(row * Size) + column];

    /// <summary>Whether a symmetric matrix is positive definite by a margin. It is left as it is.</summary>
    public static bool HasEigenvaluesAbove(ReadOnlySpan<double> matrix, int size, double least)
    {
        var lowered = matrix.ToArray();
        for (var i = 0; i < size; i++)
        {
            lowered[i * (size + 1)] -= least;
        }

        return !new Cholesky(lowered, size, floor: 0).IsSingular;
    }

    public bool Dropped(int variable) => double.IsInfinity(this[variable, variable]);

    /// <summary>ln |L|, half the log-determinant of the matrix.</summary>
    public double LogDeterminant()
    {
        double sum = 0;
        for (var i = 0; i < Size; i++)
        {
            sum += Math.Log(this[i, i]);
        }

        return sum;
    }

    /// <summary>Replaces b with L⁻¹ b, whose squared length is b′ (L L′)⁻¹ b.</summary>
    [MethodImpl(Simd.Hot)]
    public void Whiten(Span<double> b)
    {
        var first = 0;
        while (first < Size && b[first] == 0)
        {
            first++;
        }

        for (var i = first; i < Size; i++)
        {
            b[i] = (b[i] - Simd.Dot(b[first..i], lower.AsSpan((i * Size) + first))) / this[i, i];
        }
    }

    /// <summary>Writes L z, which has the matrix as its covariance where z is standard normal.</summary>
    [MethodImpl(Simd.Hot)]
    public void Colour(ReadOnlySpan<double> z, Span<double> result)
    {
        for (var i = 0; i < Size; i++)
        {
            result[i] = Dropped(i) ? 0 : Simd.Dot(z[..(i + 1)], lower.AsSpan(i * Size));
        }
    }

    /// <summary>Replaces b with (L L′)⁻¹ b.</summary>
    [MethodImpl(Simd.Hot)]
    public void Solve(Span<double> b)
    {
        Whiten(b);
        for (var i = Size - 1; i >= 0; i--)
        {
            b[i] /= this[i, i];
            Simd.Add(b[..i], lower.AsSpan(i * Size, i), -b[i]);
        }
    }

    public double[] Inverse()
    {
        var inverse = new double[Size * Size];
        for (var i = 0; i < Size; i++)
        {
            inverse[(i * Size) + i] = 1;
            Solve(inverse.AsSpan(i * Size, Size));
        }

        return inverse;
    }
}
