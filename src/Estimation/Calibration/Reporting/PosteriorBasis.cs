using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Calibration.Arithmetic;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Turns a function of ability into a few numbers, such that the dot product of two functions' numbers is their covariance under one
/// person's posterior, times the person's weight. In general those are its centred values at the likely points. Under a narrow posterior
/// in one dimension every score is nearly a quartic, and its coefficients on four orthonormal polynomials do instead.
/// </summary>
/// <param name="length">The most points of a posterior.</param>
/// <param name="narrow">The largest standard deviation, in steps of a one-dimensional grid, that counts as narrow. 0 for other points.</param>
internal sealed class PosteriorBasis(int length, double narrow = 0)
{
    /// <summary>A point with less posterior probability is left out, which moves standard errors by about 0.01%.</summary>
    private const double MinProbability = 1e-7;

    private const int Degree = 4;

    private readonly int[] points = new int[length];
    private readonly double[] probabilities = new double[length];
    private readonly double[] roots = new double[length];
    private readonly double[] polynomials = new double[Degree * length];
    private readonly double[] current = new double[length];
    private readonly double[] previous = new double[length];
    private int count;
    private bool isPolynomial;

    /// <summary>How many numbers a function becomes.</summary>
    public int Size => isPolynomial ? Degree : count;

    /// <param name="posterior">Proportional to the posterior probabilities of consecutive points.</param>
    /// <param name="firstPoint">The first of those points.</param>
    /// <param name="weight">The person's weight.</param>
    [MethodImpl(Simd.Hot)]
    public void Fit(ReadOnlySpan<double> posterior, int firstPoint, double weight)
    {
        var (least, kept, mean, square) = (MinProbability * Simd.Sum(posterior), 0.0, 0.0, 0.0);
        count = 0;
        for (var place = 0; place < posterior.Length; place++)
        {
            if (posterior[place] > least)
            {
                points[count] = firstPoint + place;
                kept += probabilities[count++] = posterior[place];
                (mean, square) = (mean + (posterior[place] * place), square + (posterior[place] * place * place));
            }
        }

        for (var place = 0; place < count; place++)
        {
            probabilities[place] /= kept;
        }

        isPolynomial = narrow > 0 && count > Degree + 1 && (square / kept) - (mean * mean / (kept * kept)) < narrow * narrow;
        if (isPolynomial)
        {
            FitPolynomials(Math.Sqrt(weight));
        }

        for (var place = 0; place < count && !isPolynomial; place++)
        {
            roots[place] = Math.Sqrt(weight * probabilities[place]);
        }
    }

    /// <summary>Writes the numbers of a function, given at all the points, so many places apart.</summary>
    [MethodImpl(Simd.Inline)]
    public void Project(ReadOnlySpan<double> function, Span<double> target, int step)
    {
        ReadOnlySpan<int> chosen = points.AsSpan(0, count);
        if (isPolynomial)
        {
            var weighted = MemoryMarshal.Cast<double, Vector256<double>>(polynomials.AsSpan())[..chosen.Length];
            var sum = Vector256<double>.Zero;
            for (var place = 0; place < chosen.Length; place++)
            {
                sum += weighted[place] * function[chosen[place]];
            }

            (target[0], target[step], target[2 * step], target[3 * step]) = (sum[0], sum[1], sum[2], sum[3]);
            return;
        }

        ReadOnlySpan<double> shares = probabilities.AsSpan(0, chosen.Length), factors = roots.AsSpan(0, chosen.Length);
        double mean = 0;
        for (var place = 0; place < chosen.Length; place++)
        {
            mean += shares[place] * function[chosen[place]];
        }

        for (var place = 0; place < chosen.Length; place++)
        {
            target[place * step] = factors[place] * (function[chosen[place]] - mean);
        }
    }

    /// <summary>Stieltjes' three-term recurrence. Keeps each polynomial multiplied by the probabilities and the factor.</summary>
    [MethodImpl(Simd.Hot)]
    private void FitPolynomials(double factor)
    {
        current.AsSpan(0, count).Fill(1);
        double norm = 0;
        for (var degree = 0; degree < Degree; degree++)
        {
            double centre = 0, square = 0;
            for (var place = 0; place < count; place++)
            {
                centre += probabilities[place] * current[place] * current[place] * points[place];
            }

            for (var place = 0; place < count; place++)
            {
                (previous[place], current[place]) =
                    (current[place], ((points[place] - centre) * current[place]) - (norm * previous[place]));
                square += probabilities[place] * current[place] * current[place];
            }

            norm = Math.Sqrt(square);
            for (var place = 0; place < count; place++)
            {
                current[place] /= norm;
                polynomials[(place * Degree) + degree] = factor * probabilities[place] * current[place];
            }
        }
    }
}
