using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// Moves one quantity's prior toward the population that the likelihoods of its raters or products imply. This is Mislevy's correction
/// of a mean and variance for shrinkage, with each member weighted by how reliably it is measured.
/// </summary>
internal sealed class PriorFit(Gaussian prior)
{
    /// <summary>
    /// The share of a step taken where members are measured poorly. There the four priors all explain the same misfit, and would overshoot.
    /// </summary>
    private const double MinDamping = 0.3;

    /// <summary>Bounds the say of a member whose likelihood is convex.</summary>
    private const double MaxGrowth = 2;

    private double meanScore;
    private double varianceScore;
    private double reliability;
    private double squaredReliability;
    private double squaredScore;

    public double MeanInformation => Math.Max(reliability / prior.Variance, squaredScore);

    /// <summary>About the logarithm of the variance.</summary>
    public double VarianceInformation => squaredReliability / 2;

    /// <summary>One fit for each <see cref="Quantity"/>, from the likelihoods that a backward pass has left.</summary>
    public static PriorFit[] Gather(Propagation propagation, PoolRules rules)
    {
        var parts = rules.CopyParts();
        var fits = Array.ConvertAll(ModelParts.Quantities, quantity => new PriorFit(parts[quantity].Prior));
        foreach (var (rater, weight) in Membership.Of(propagation, rules).Index())
        {
            if (weight > 0)
            {
                var (leniency, discrimination, logNoise) = PullsOf(propagation.Raters[rater].Later, rules.RaterPrior);
                fits[(int)Quantity.Leniency].Add(leniency, weight);
                fits[(int)Quantity.Discrimination].Add(discrimination, weight);
                fits[(int)Quantity.LogNoise].Add(logNoise, weight);
            }
        }

        var quality = parts[Quantity.Quality].Prior;
        foreach (ref readonly var messages in propagation.Products.AsSpan())
        {
            fits[(int)Quantity.Quality].Add(PullOf(messages.Later.Widened(quality.Variance, MaxGrowth), quality), 1);
        }

        return fits;
    }

    /// <summary>How a rater's marginal likelihood pulls on the mean of each of the three priors.</summary>
    public static (Pull Leniency, Pull Discrimination, Pull LogNoise) PullsOf(
        in RaterSite likelihood, in RaterBelief prior)
    {
        var seen = likelihood.Widened(
            prior.Leniency.Variance, prior.Discrimination.Variance, prior.LogNoise.Variance, MaxGrowth);
        return (
            PullOf(seen.Leniency - new Site(0, seen.Cross * prior.Discrimination.Mean), prior.Leniency),
            PullOf(seen.Discrimination - new Site(0, seen.Cross * prior.Leniency.Mean), prior.Discrimination),
            PullOf(seen.LogNoise, prior.LogNoise));
    }

    public Gaussian Step(Hyperprior hyperprior)
    {
        var damping = MinDamping + ((1 - MinDamping) * (reliability > 0 ? Math.Min(1, squaredReliability / reliability) : 0));
        var offset = hyperprior.Offset(prior);
        var meanStep = (meanScore - (hyperprior.MeanPrecision * offset.Mean)) / (MeanInformation + hyperprior.MeanPrecision);
        var growth =
            (varianceScore - (hyperprior.VariancePrecision * offset.LogVariance)) / (VarianceInformation + hyperprior.VariancePrecision);
        return hyperprior.Step(prior, damping * meanStep, Math.Log(1 + Math.Max(damping * growth, -0.5)));
    }

    // From one member's likelihood as a function of the prior's mean.
    private static Pull PullOf(Site likelihood, Gaussian prior) =>
        new(likelihood.GradientAt(prior.Mean), likelihood.Precision);

    private void Add(Pull pull, double weight)
    {
        var reliability = pull.Curvature * prior.Variance;
        meanScore += weight * pull.Gradient;
        squaredScore += weight * pull.Gradient * pull.Gradient;
        varianceScore += weight * pull.OnVariance * prior.Variance;
        this.reliability += weight * reliability;
        squaredReliability += weight * reliability * reliability;
    }
}
