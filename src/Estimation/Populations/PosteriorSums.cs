namespace Ogive.Estimation.Populations;

/// <summary>
/// Weighted sums over persons' posteriors under one prior N(μ, σ²): all that a step or a standard error needs. With d = θ − μ,
/// the derivatives of the marginal log-likelihood in μ and σ² follow from the posterior moments of d (Louis's identity).
/// </summary>
internal sealed class PosteriorSums(Gaussian prior)
{
    private double shift;
    private double squaredShift;
    private double variance;
    private double covarianceWithSquare;
    private double varianceOfSquare;

    public Gaussian Prior => prior;

    /// <summary>The weight of the persons who answered.</summary>
    public double Weight { get; private set; }

    public double LogLikelihood { get; private set; }

    /// <summary>The mean and variance of the EAP scores.</summary>
    public Gaussian Scores => new(prior.Mean + (shift / Weight), Math.Max(0, (squaredShift / Weight) - (shift * shift / (Weight * Weight))));

    public double MeanPosteriorVariance => variance / Weight;

    public (double Mean, double Variance) Gradient =>
        (shift / prior.Variance, (squaredShift + variance - (Weight * prior.Variance)) / (2 * prior.Variance * prior.Variance));

    /// <summary>The observed information about the mean and the variance.</summary>
    public (double Mean, double Cross, double Variance) Information
    {
        get
        {
            var p = 1 / prior.Variance;
            return (
                p * (Weight - (p * variance)),
                p * p * (shift - (p * covarianceWithSquare / 2)),
                p * p * ((p * (squaredShift + variance)) - (Weight / 2) - (p * p * varianceOfSquare / 4)));
        }
    }

    /// <summary>Adds one person, by the posterior's mean, variance, and third and fourth central moments.</summary>
    public void Add(double weight, Gaussian posterior, double third, double fourth, double logLikelihood)
    {
        var (d, v) = (posterior.Mean - prior.Mean, posterior.Variance);
        Weight += weight;
        LogLikelihood += weight * logLikelihood;
        shift += weight * d;
        squaredShift += weight * d * d;
        variance += weight * v;
        covarianceWithSquare += weight * (third + (2 * d * v));
        varianceOfSquare += weight * (fourth - (v * v) + (4 * d * (third + (d * v))));
    }

    public void Add(PosteriorSums other)
    {
        Weight += other.Weight;
        LogLikelihood += other.LogLikelihood;
        shift += other.shift;
        squaredShift += other.squaredShift;
        variance += other.variance;
        covarianceWithSquare += other.covarianceWithSquare;
        varianceOfSquare += other.varianceOfSquare;
    }
}
