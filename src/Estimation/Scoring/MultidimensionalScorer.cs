using MathNet.Numerics.LinearAlgebra;
using Ogive.Estimation.Items;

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

    private readonly Vector<double> priorMean = Vector<double>.Build.DenseOfEnumerable(bank.Latent.Mean);
    private readonly Matrix<double> priorPrecision = bank.Latent.CovarianceMatrix().Inverse();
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
            ? [.. mode.Select((theta, trait) => new Score(theta, Math.Sqrt(covariance[trait, trait])))]
            : Integrate(answers, mode, covariance.Cholesky().Factor);
    }

    internal static void RequireSupported(Estimator estimator)
    {
        if (estimator is not (Estimator.Eap or Estimator.Map))
        {
            throw new InvalidInputException("ML and WLE scores need a bank of one dimension. Use EAP or MAP for this one.");
        }
    }

    private Vector<double> Mode(ReadOnlySpan<ItemResponse> answers)
    {
        var theta = priorMean;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (gradient, precision) = Slope(answers, theta);
            var step = precision.Cholesky().Solve(gradient);
            var height = LogPosterior(answers, theta.AsArray());
            for (var halving = 0; halving < MaxHalvings && LogPosterior(answers, (theta + step).AsArray()) < height; halving++)
            {
                step /= 2;
            }

            theta += step;
            if (step.InfinityNorm() < Tolerance)
            {
                break;
            }
        }

        return theta;
    }

    /// <summary>
    /// The gradient and negative Hessian. Where guessing makes that indefinite, the answers that bend upwards are left out.
    /// </summary>
    private (Vector<double> Gradient, Matrix<double> Precision) Slope(ReadOnlySpan<ItemResponse> answers, Vector<double> theta)
    {
        var gradient = priorPrecision * (priorMean - theta);
        var concave = priorPrecision.Clone();
        Matrix<double>? convex = null;
        foreach (var (index, category) in answers)
        {
            var slopes = bank[index].Slopes;
            var term = bank[index].Curve.LogDerivatives(bank[index].Eta(theta.AsArray()), category);
            var target = term.Curvature <= 0 ? concave : convex ??= Matrix<double>.Build.Dense(slopes.Length, slopes.Length);
            for (var row = 0; row < slopes.Length; row++)
            {
                gradient[row] += term.Gradient * slopes[row];
                for (var column = 0; column < slopes.Length && slopes[row] != 0; column++)
                {
                    target[row, column] -= term.Curvature * slopes[row] * slopes[column];
                }
            }
        }

        var exact = convex is null ? null : concave + convex;
        return (gradient, exact?.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > Tolerance) == true ? exact : concave);
    }

    private double LogPosterior(ReadOnlySpan<ItemResponse> answers, ReadOnlySpan<double> theta)
    {
        var (mean, precision) = (priorMean.AsArray(), priorPrecision.AsColumnMajorArray());
        double sum = 0;
        for (var row = 0; row < theta.Length; row++)
        {
            for (var column = 0; column < theta.Length; column++)
            {
                sum -= 0.5 * (theta[row] - mean[row]) * precision[(row * theta.Length) + column] * (theta[column] - mean[column]);
            }
        }

        foreach (var (index, category) in answers)
        {
            sum += bank[index].Curve.LogProbability(bank[index].Eta(theta), category);
        }

        return sum;
    }

    private Score[] Integrate(ReadOnlySpan<ItemResponse> answers, Vector<double> mode, Matrix<double> spread)
    {
        var (peak, total) = (LogPosterior(answers, mode.AsArray()), 0.0);
        var (theta, first, second) = (new double[mode.Count], new double[mode.Count], new double[mode.Count]);
        foreach (var (point, logWeight) in nodes)
        {
            for (var row = 0; row < theta.Length; row++)
            {
                theta[row] = mode[row];
                for (var column = 0; column <= row; column++)
                {
                    theta[row] += spread.At(row, column) * point[column];
                }
            }

            var mass = Math.Exp(LogPosterior(answers, theta) - peak + logWeight);
            total += mass;
            for (var row = 0; row < theta.Length; row++)
            {
                first[row] += mass * (theta[row] - mode[row]);
                second[row] += mass * (theta[row] - mode[row]) * (theta[row] - mode[row]);
            }
        }

        return [.. first.Select(sum => sum / total).Select(
            (shift, trait) => new Score(mode[trait] + shift, Math.Sqrt(Math.Max(0, (second[trait] / total) - (shift * shift)))))];
    }
}
