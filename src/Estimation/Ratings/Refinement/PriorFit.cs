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
        var rater = parts.RaterPrior;
        var prior = RaterSite.Of(rater);
        foreach (ref readonly var messages in propagation.Raters.AsSpan())
        {
            if (!rules.IsRepresentative((prior + messages.Later).ToBelief()))
            {
                continue;
            }

            var seen = messages.Later.Widened(rater.Leniency.Variance, rater.Discrimination.Variance, rater.LogNoise.Variance, MaxGrowth);
            fits[(int)Quantity.Leniency].Add(seen.Leniency - new Site(0, seen.Cross * rater.Discrimination.Mean));
            fits[(int)Quantity.Discrimination].Add(seen.Discrimination - new Site(0, seen.Cross * rater.Leniency.Mean));
            fits[(int)Quantity.LogNoise].Add(seen.LogNoise);
        }

        foreach (ref readonly var messages in propagation.Products.AsSpan())
        {
            fits[(int)Quantity.Quality].Add(messages.Later.Widened(parts[Quantity.Quality].Prior.Variance, MaxGrowth));
        }

        return fits;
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

    // One member's likelihood as a function of the prior's mean.
    private void Add(Site likelihood)
    {
        var pull = new Pull(likelihood.GradientAt(prior.Mean), likelihood.Precision);
        var reliability = pull.Curvature * prior.Variance;
        meanScore += pull.Gradient;
        squaredScore += pull.Gradient * pull.Gradient;
        varianceScore += pull.OnVariance * prior.Variance;
        this.reliability += reliability;
        squaredReliability += reliability * reliability;
    }
}
