using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>
/// Turns a function of ability into a few numbers, such that the dot product of two functions' numbers is their covariance under one
/// person's posterior, times the person's weight. In general those are its centred values at the likely points. Under a narrow posterior
/// in one dimension every score is nearly a quartic, and its coefficients on four orthonormal polynomials do instead.
/// </summary>
/// <param name="length">The number of points at which functions are given, padding included.</param>
/// <param name="narrow">The largest standard deviation, in steps of a one-dimensional grid, that counts as narrow. 0 for other points.</param>
internal sealed unsafe class PosteriorBasis(int length, double narrow = 0)
{
    /// <summary>A point with less posterior probability is left out. At 1e-7, a steep item's errors in a short test are 0.06% off.</summary>
    private const double MinProbability = 1e-9;

    private const int Degree = 4;
    private const int Lanes = FloatRows.Lanes;

    private readonly int[] likely = new int[length];
    private readonly float[] probabilities = new float[length];
    private readonly float[] roots = new float[length];
    private readonly double[] current = new double[length];
    private readonly double[] previous = new double[length];

    /// <summary>A row to each degree, over the window of the points that holds the likely ones, in single precision.</summary>
    private readonly AlignedRows polynomials = new(narrow > 0 ? Degree : 0, length / 2);

    private int origin;
    private int window;

    /// <summary>How many numbers a function becomes.</summary>
    public int Size { get; private set; }

    /// <summary>The most places that <see cref="Project"/> writes for a function. Those past <see cref="Size"/> get zeros.</summary>
    public int MaxSize => length;

    /// <param name="posterior">Proportional to the posterior probabilities of consecutive points, padded.</param>
    /// <param name="firstPoint">The first of those points.</param>
    /// <param name="weight">The person's weight.</param>
    [MethodImpl(Simd.Hot)]
    public void Fit(ReadOnlySpan<double> posterior, int firstPoint, double weight)
    {
        var (least, places, count) = (MinProbability * Simd.Sum(posterior), likely, 0);
        for (var place = 0; place < posterior.Length; place++)
        {
            places[count] = place;
            count += posterior[place] > least ? 1 : 0;
        }

        if (narrow > 0 && count > Degree + 1)
        {
            window = Simd.Padded(places[count - 1] + 1 - places[0], Lanes);
            var start = Math.Min(places[0], posterior.Length - window);
            if (TryFitPolynomials(posterior.Slice(start, window), weight))
            {
                (origin, Size) = (firstPoint + start, Degree);
                return;
            }
        }

        (origin, window, Size) = (firstPoint, 0, count);
        FitPoints(posterior, weight);
    }

    /// <summary>Writes the numbers of so many functions, given row by row, to rows that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(Simd.Inline)]
    public void Project(float[] functions, int count, float* target, nint stride)
    {
        if (window == 0)
        {
            for (var row = 0; row < count; row++)
            {
                Centre(functions.AsSpan((row * length) + origin), new Span<float>(target + (row * stride), Simd.Padded(Size, Lanes)));
            }

            return;
        }

        ref var first = ref functions[origin];
        var (apart, end) = ((nuint)length, (nuint)window);
        float* linear = polynomials.Floats(0), square = polynomials.Floats(1), cubic = polynomials.Floats(2), quartic = polynomials.Floats(3);
        for (nuint row = 0; count > 0; count--, row += apart, target += stride)
        {
            Vector256<float> a = default, b = default, c = default, d = default;
            for (nuint place = 0; place < end; place += Lanes)
            {
                var values = Vector256.LoadUnsafe(ref first, row + place);
                a = Vector256.MultiplyAddEstimate(values, Vector256.Load(linear + place), a);
                b = Vector256.MultiplyAddEstimate(values, Vector256.Load(square + place), b);
                c = Vector256.MultiplyAddEstimate(values, Vector256.Load(cubic + place), c);
                d = Vector256.MultiplyAddEstimate(values, Vector256.Load(quartic + place), d);
            }

            FloatRows.Sums(a, b, c, d).Store(target);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Centre(ReadOnlySpan<float> function, Span<float> target)
    {
        var places = likely.AsSpan(0, Size);
        for (var place = 0; place < places.Length; place++)
        {
            target[place] = function[places[place]];
        }

        var values = target.Blocks();
        var shares = probabilities.AsSpan().Blocks()[..values.Length];
        var factors = roots.AsSpan().Blocks()[..values.Length];
        var sum = Vector256<float>.Zero;
        for (var block = 0; block < values.Length; block++)
        {
            sum += shares[block] * values[block];
        }

        var mean = Vector256.Create(Vector256.Sum(sum));
        for (var block = 0; block < values.Length; block++)
        {
            values[block] = factors[block] * (values[block] - mean);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void FitPoints(ReadOnlySpan<double> posterior, double weight)
    {
        double kept = 0;
        foreach (var place in likely.AsSpan(0, Size))
        {
            kept += posterior[place];
        }

        for (var place = 0; place < Simd.Padded(Size, Lanes); place++)
        {
            var probability = place < Size ? posterior[likely[place]] / kept : 0;
            (probabilities[place], roots[place]) = ((float)probability, (float)Math.Sqrt(weight * probability));
        }
    }

    /// <summary>
    /// Stieltjes' three-term recurrence, which in single precision would lose its orthogonality. Keeps each polynomial multiplied by the
    /// probabilities and the root of the weight. Returns false where the posterior is not narrow.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private bool TryFitPolynomials(ReadOnlySpan<double> posterior, double weight)
    {
        var masses = posterior.Vectors();
        var latest = current.AsSpan(0, posterior.Length).Vectors();
        var earlier = previous.AsSpan(0, posterior.Length).Vectors();
        Span<double> weighted = stackalloc double[posterior.Length];
        var (perMass, norm, lanes) = (1 / Simd.Sum(posterior), 0.0, new Vector<double>(Vector<double>.Count));
        latest.Fill(Vector<double>.One);
        for (var degree = 0; degree < Degree; degree++)
        {
            Vector<double> moment = default, square = default, at = Vector<double>.Indices;
            for (var i = 0; i < masses.Length; i++, at += lanes)
            {
                moment += masses[i] * latest[i] * latest[i] * at;
            }

            at = Vector<double>.Indices - new Vector<double>(Vector.Sum(moment) * perMass);
            for (var i = 0; i < masses.Length; i++, at += lanes)
            {
                (earlier[i], latest[i]) = (latest[i], (at * latest[i]) - (earlier[i] * norm));
                square += masses[i] * latest[i] * latest[i];
            }

            // The first norm is the posterior's standard deviation.
            norm = Math.Sqrt(Vector.Sum(square) * perMass);
            if (degree == 0 && norm >= narrow)
            {
                return false;
            }

            var (inverse, factor) = (1 / norm, Math.Sqrt(weight) * perMass);
            for (var i = 0; i < masses.Length; i++)
            {
                latest[i] *= inverse;
                weighted.Vectors()[i] = masses[i] * latest[i] * factor;
            }

            FloatRows.Narrow(weighted, new Span<float>(polynomials.Floats(degree), length));
        }

        return true;
    }
}
