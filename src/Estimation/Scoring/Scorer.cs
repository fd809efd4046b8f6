using System.Numerics.Tensors;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Scoring;

/// <summary>
/// Scores answers to a one-dimensional bank. Keep one for a bank: it is safe to share between threads, and allocates nothing
/// once it has met an item. A score depends on the answers alone, and a mode is the highest one in the range.
/// </summary>
public sealed class Scorer
{
    private const int MaxIterations = 100;

    /// <summary>In grid spacings. Newton's method leaves an error of about the square of its last step.</summary>
    private const double Tolerance = 2e-5;

    private const double LeastInformation = 1e-300;

    private readonly LikelihoodTable table;
    private readonly AbilityGrid grid;
    private readonly ScoringConvention convention;

    /// <exception cref="InvalidInputException">The bank has several dimensions, or the prior or range cannot be used.</exception>
    public Scorer(ItemBank bank, ScoringOptions? options = null)
    {
        bank.RequireOneDimension("This kind of score");
        Bank = bank;
        Prior = options?.Prior ?? bank.Latent.Marginal();
        convention = options?.Convention ?? ScoringConvention.Observed;
        grid = AbilityGrid.For(Prior, options?.Range, options?.Points);
        table = new LikelihoodTable(bank, grid);
    }

    public ItemBank Bank { get; }

    public Gaussian Prior { get; }

    public (double Lower, double Upper) Range => (grid.Lower, grid.Upper);

    public Score Score(ReadOnlySpan<ItemResponse> answers, Estimator estimator = Estimator.Eap)
    {
        if (answers.IsEmpty)
        {
            return new Score(Math.Clamp(Prior.Mean, grid.Lower, grid.Upper), Prior.StandardDeviation, ScoreStatus.NoAnswers);
        }

        Span<double> buffer = stackalloc double[table.BufferLength];
        if (estimator == Estimator.Eap)
        {
            var posterior = GridPosterior.Of(table, answers, Prior, buffer);
            return new Score(posterior.Mean, Math.Sqrt(posterior.Variance));
        }

        Tabulate(answers, estimator, buffer[..grid.Count]);
        var theta = Climb(answers, estimator, HighestPeak(buffer[..grid.Count]));
        var status = theta == grid.Lower || theta == grid.Upper ? ScoreStatus.AtBound : ScoreStatus.Estimated;
        return new Score(theta, Scoring.Score.ErrorFrom(Precision(answers, estimator, theta, status)), status);
    }

    /// <summary>Writes the function that the estimator maximises into a cleared buffer.</summary>
    private void Tabulate(ReadOnlySpan<ItemResponse> answers, Estimator estimator, Span<double> values)
    {
        if (estimator == Estimator.Map)
        {
            grid.FillLogPrior(Prior, values);
        }
        else if (estimator == Estimator.Wle)
        {
            values.Fill(LeastInformation);
            table.AddInformation(answers, values);
            TensorPrimitives.Log(values, values);
            TensorPrimitives.Multiply(values, 0.5, values);
        }

        table.AddLogLikelihood(answers, values);
    }

    /// <summary>Guessing can give a likelihood several peaks. Each is measured by the parabola through its three points.</summary>
    private double HighestPeak(ReadOnlySpan<double> values)
    {
        var (theta, height) = values[^1] >= values[0] ? (grid.Upper, values[^1]) : (grid.Lower, values[0]);

        // An end wins a tie: a likelihood that has levelled off to within rounding is still rising towards it.
        height += 1e-12 * Math.Abs(height);
        for (var point = 1; point < values.Length - 1; point++)
        {
            var (rise, fall) = (values[point] - values[point - 1], values[point] - values[point + 1]);
            if (rise > 0 && fall >= 0)
            {
                var offset = (rise - fall) / (2 * (rise + fall));
                var top = values[point] + ((rise - fall) * offset / 4);
                (theta, height) = top > height ? (grid[point] + (offset * grid.Spacing), top) : (theta, height);
            }
        }

        return theta;
    }

    /// <summary>Newton's method, kept between the nearest points seen on either side of the peak.</summary>
    private double Climb(ReadOnlySpan<ItemResponse> answers, Estimator estimator, double theta)
    {
        var (below, above, reach) = (grid.Lower, grid.Upper, grid.Spacing);
        double lastTheta = 0, lastGradient = 0;
        for (var iteration = 0; iteration < MaxIterations; iteration++, reach *= 2)
        {
            var (gradient, curvature) = Slope(answers, estimator, theta);
            if (estimator == Estimator.Wle)
            {
                gradient += WeightGradient(answers, theta);
                curvature = iteration > 0 ? (gradient - lastGradient) / (theta - lastTheta) : curvature;
            }

            (below, above) = gradient > 0 ? (theta, above) : (below, theta);
            var step = curvature < 0 ? Math.Clamp(-gradient / curvature, -reach, reach) : Math.Sign(gradient) * reach;
            var next = Math.Clamp(theta + step, grid.Lower, grid.Upper);
            (lastTheta, lastGradient, theta) = (theta, gradient, next < below || next > above ? (below + above) / 2 : next);
            if (Math.Abs(theta - lastTheta) < Tolerance * grid.Spacing)
            {
                break;
            }
        }

        return theta;
    }

    /// <summary>The derivatives of the log-likelihood, and for MAP of the log posterior.</summary>
    private Derivatives Slope(ReadOnlySpan<ItemResponse> answers, Estimator estimator, double theta)
    {
        var (gradient, curvature) = estimator == Estimator.Map ? ((Prior.Mean - theta) / Prior.Variance, -1 / Prior.Variance) : (0, 0);
        foreach (var (item, category) in answers)
        {
            var term = Bank[item].LogDerivatives(theta, category);
            gradient += term.Gradient;
            curvature += term.Curvature;
        }

        return new Derivatives(gradient, curvature);
    }

    /// <summary>What weighted likelihood adds to the gradient: I′/2I or J/2I, by convention.</summary>
    private double WeightGradient(ReadOnlySpan<ItemResponse> answers, double theta)
    {
        double information = LeastInformation, bend = 0;
        foreach (var answer in answers)
        {
            var item = Bank[answer.Item];
            var term = item.Curve.Bending(item.Slope * theta);
            information += item.Slope * item.Slope * term.Information;
            bend += item.Slope * item.Slope * item.Slope * (convention == ScoringConvention.Observed ? term.InformationSlope : term.Warm);
        }

        return bend / (2 * information);
    }

    /// <summary>One over the squared error. A bound is no peak, so its curvature means nothing and the information stands in.</summary>
    private double Precision(ReadOnlySpan<ItemResponse> answers, Estimator estimator, double theta, ScoreStatus status)
    {
        if (convention == ScoringConvention.Expected || status == ScoreStatus.AtBound)
        {
            return Bank.Information(theta, answers) + (estimator == Estimator.Map ? 1 / Prior.Variance : 0);
        }

        var step = Tolerance * grid.Spacing;
        var weightCurvature = estimator == Estimator.Wle
            ? (WeightGradient(answers, theta + step) - WeightGradient(answers, theta - step)) / (2 * step)
            : 0;
        return -(Slope(answers, estimator, theta).Curvature + weightCurvature);
    }
}
