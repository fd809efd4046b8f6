using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Reporting;

/// <summary>Finds the peak of a person's posterior and its curvature there, roughly: they only say where to draw.</summary>
internal sealed class PosteriorMode(CalibrationModel model, ItemTerm[] itemOf, double[] values)
{
    private const int MaxSteps = 30;

    /// <summary>In posterior standard deviations.</summary>
    private const double Settled = 0.1;

    /// <summary>Curvature is taken across this much of η either side, about a posterior's width, which also damps the steps.</summary>
    private const double Reach = 0.5;

    private readonly double[] mean = model.Latent.Mean(model.Latent.Of(values));
    private readonly double[] priorPrecision = model.Latent.Precision(model.Latent.Of(values));
    private readonly Points near = new(model.Dimensions, 3);
    private readonly TermRows rows = new(model, Simd.Line);

    /// <summary>The peak, and the factor of the precision there.</summary>
    [MethodImpl(Simd.Hot)]
    public (double[] Peak, Cholesky Precision) Find(ReadOnlySpan<int> outcomes)
    {
        var size = model.Dimensions;
        var (peak, step, gradient) = ((double[])mean.Clone(), new double[size], new double[size]);
        for (var count = 1; ; count++)
        {
            var precision = (double[])priorPrecision.Clone();
            for (var row = 0; row < size; row++)
            {
                gradient[row] = Simd.Dot(mean, precision.AsSpan(row * size)) - Simd.Dot(peak, precision.AsSpan(row * size));
            }

            foreach (var outcome in outcomes)
            {
                AddAnswer(itemOf[outcome], outcome, peak, gradient, precision);
            }

            var factor = new Cholesky(precision, size);
            gradient.CopyTo(step, 0);
            factor.Solve(step);

            // Ever shorter steps end the swinging that Newton's method falls into on steep items.
            Simd.Add(peak, step, Math.Min(1, 3 / (count * Math.Sqrt(Simd.Dot(step, step)))));
            if (Simd.Dot(step, gradient) < Settled * Settled || count == MaxSteps)
            {
                return (peak, factor);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void AddAnswer(ItemTerm item, int outcome, double[] peak, double[] gradient, double[] precision)
    {
        var own = item.Of(values);
        var squaredSlope = 1e-12;
        for (var place = 0; place < item.Dimensions.Length; place++)
        {
            squaredSlope += item.Slope(own, place) * item.Slope(own, place);
        }

        for (var place = 0; place < item.Dimensions.Length; place++)
        {
            var (at, offset) = (peak[item.Dimensions[place]], Reach * item.Slope(own, place) / squaredSlope);
            var along = near.Along(item.Dimensions[place]);
            (along[0], along[1], along[2]) = (at - offset, at, at + offset);
        }

        item.Evaluate(own, outcome - item.FirstOutcome, near, rows.Probabilities, rows.Scores);
        var byEta = rows.Scores.AsSpan(item.Size * near.Length);
        var curvature = Math.Max(0, (byEta[0] - byEta[2]) / (2 * Reach));
        for (var row = 0; row < item.Dimensions.Length; row++)
        {
            gradient[item.Dimensions[row]] += item.Slope(own, row) * byEta[1];
            for (var column = 0; column <= row; column++)
            {
                precision[(item.Dimensions[row] * peak.Length) + item.Dimensions[column]] +=
                    item.Slope(own, row) * item.Slope(own, column) * curvature;
            }
        }
    }
}
