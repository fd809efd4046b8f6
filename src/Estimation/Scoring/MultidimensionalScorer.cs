using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Scoring;

/// <summary>
/// EAP and MAP scores on every trait of a bank, under its latent distribution. EAP integrates about the mode: by Gauss-Hermite
/// nodes up to five dimensions, and by fixed importance samples beyond. Safe to share between threads.
/// </summary>
public sealed class MultidimensionalScorer(ItemBank bank)
{
    private const int MaxIterations = 200;
    private const int MaxHalvings = 30;
    private const double Tolerance = 1e-8;

    private readonly int size = bank.Dimensions;
    private readonly double[] priorMean = [.. bank.Latent.Mean];
    private readonly double[] priorPrecision = new Cholesky(bank.Latent.CovarianceCells(), bank.Dimensions, floor: 0).Inverse();
    private readonly (double[] Point, double LogWeight)[] nodes = StandardNodes.For(bank.Dimensions);

    /// <summary>One score to a dimension.</summary>
    /// <exception cref="InvalidInputException">The estimator is neither EAP nor MAP.</exception>
    public Score[] Score(ReadOnlySpan<ItemResponse> answers, Estimator estimator = Estimator.Eap)
    {
        RequireSupported(estimator);
        if (answers.IsEmpty)
        {
            return [.. priorMean.Select(
                (mean, trait) => new Score(mean, bank.Latent.Marginal(trait).StandardDeviation, ScoreStatus.NoAnswers))];
        }

        var mode = Mode(answers);
        var covariance = Slope(answers, mode).Precision.Inverse();
        return estimator == Estimator.Map
            ? [.. mode.Select((theta, trait) => new Score(theta, Math.Sqrt(covariance[trait * (size + 1)])))]
            : Integrate(answers, mode, new Cholesky(covariance, size, floor: 0));
    }

    internal static void RequireSupported(Estimator estimator)
    {
        if (estimator is not (Estimator.Eap or Estimator.Map))
        {
            throw new InvalidInputException("ML and WLE scores need a bank of one dimension. Use EAP or MAP for this one.");
        }
    }

    private double[] Mode(ReadOnlySpan<ItemResponse> answers)
    {
        var (theta, next) = ((double[])priorMean.Clone(), new double[size]);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (step, precision) = Slope(answers, theta);
            precision.Solve(step);
            var height = LogPosterior(answers, theta);
            for (var (halving, share) = (0, 1.0); halving <= MaxHalvings; halving++, share /= 2)
            {
                theta.CopyTo(next, 0);
                Simd.Add(next, step, share);
                if (LogPosterior(answers, next) >= height)
                {
                    break;
                }
            }

            (theta, next) = (next, theta);
            if (Simd.MaxDistance(theta, next) < Tolerance)
            {
                break;
            }
        }

        return theta;
    }

    /// <summary>
    /// The gradient and the factor of the negative Hessian. Where guessing makes that indefinite, the answers that bend upwards are left out.
    /// </summary>
    private (double[] Gradient, Cholesky Precision) Slope(ReadOnlySpan<ItemResponse> answers, double[] theta)
    {
        var (gradient, concave, exact) = (new double[size], (double[])priorPrecision.Clone(), (double[])priorPrecision.Clone());
        for (var row = 0; row < size; row++)
        {
            Simd.Add(gradient, priorPrecision.AsSpan(row * size), priorMean[row] - theta[row]);
        }

        foreach (var (index, category) in answers)
        {
            var slopes = bank[index].Slopes.AsSpan();
            var term = bank[index].Curve.LogDerivatives(bank[index].Eta(theta), category);
            Simd.Add(gradient, slopes, term.Gradient);
            for (var row = 0; row < size; row++)
            {
                if (slopes[row] != 0)
                {
                    Simd.Add(exact.AsSpan(row * size, size), slopes, -term.Curvature * slopes[row]);
                    Simd.Add(concave.AsSpan(row * size, size), slopes, Math.Max(0, -term.Curvature) * slopes[row]);
                }
            }
        }

        return (gradient, new Cholesky(Cholesky.HasEigenvaluesAbove(exact, size, Tolerance) ? exact : concave, size, floor: 0));
    }

    private double LogPosterior(ReadOnlySpan<ItemResponse> answers, ReadOnlySpan<double> theta)
    {
        double sum = 0;
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                sum -= 0.5 * (theta[row] - priorMean[row]) * priorPrecision[(row * size) + column] * (theta[column] - priorMean[column]);
            }
        }

        foreach (var (index, category) in answers)
        {
            sum += bank[index].Curve.LogProbability(bank[index].Eta(theta), category);
        }

        return sum;
    }

    private Score[] Integrate(ReadOnlySpan<ItemResponse> answers, double[] mode, Cholesky spread)
    {
        var (peak, total) = (LogPosterior(answers, mode), 0.0);
        var (theta, first, second) = (new double[size], new double[size], new double[size]);
        foreach (var (point, logWeight) in nodes)
        {
            spread.Colour(point, theta);
            Simd.Add(theta, mode);
            var mass = Math.Exp(LogPosterior(answers, theta) - peak + logWeight);
            total += mass;
            for (var row = 0; row < size; row++)
            {
                first[row] += mass * (theta[row] - mode[row]);
                second[row] += mass * (theta[row] - mode[row]) * (theta[row] - mode[row]);
            }
        }

        return [.. first.Select(sum => sum / total).Select(
            (shift, trait) => new Score(mode[trait] + shift, Math.Sqrt(Math.Max(0, (second[trait] / total) - (shift * shift)))))];
    }
}
