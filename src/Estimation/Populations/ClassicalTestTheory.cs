namespace Ogive.Estimation.Populations;

/// <summary>Kelley's and Mislevy's formulas for an observed score that is ability plus normal error of a known variance.</summary>
public static class ClassicalTestTheory
{
    /// <summary>ρ, the share of the observed variance that is ability's.</summary>
    public static double Reliability(double abilityVariance, double errorVariance) => abilityVariance / (abilityVariance + errorVariance);

    /// <summary>Kelley's estimate: the posterior of ability after one observed score.</summary>
    public static Gaussian Kelley(double observed, Gaussian population, double errorVariance)
    {
        var reliability = Reliability(population.Variance, errorVariance);
        return new Gaussian(ExpectedBayesMean(observed, population.Mean, reliability), (1 - reliability) * population.Variance);
    }

    /// <summary>
    /// The variance of ability, from that of observed (ML) scores, which overstates it. A small sample can make it negative.
    /// </summary>
    public static double VarianceLessError(double observedVariance, double errorVariance) => observedVariance - errorVariance;

    /// <summary>The variance of ability, from that of observed (ML) scores and their reliability.</summary>
    public static double VarianceFromObserved(double observedVariance, double reliability) => reliability * observedVariance;

    /// <summary>The variance of ability, from that of Bayes (EAP) scores under the right prior, which understates it.</summary>
    public static double VarianceFromBayes(double bayesVariance, double reliability) => bayesVariance / reliability;

    /// <summary>The mean of a group's Bayes scores under a common prior: its true mean, shrunk towards the prior's.</summary>
    public static double ExpectedBayesMean(double groupMean, double priorMean, double reliability) =>
        (reliability * groupMean) + ((1 - reliability) * priorMean);

    /// <summary>A population's mean and variance, from those of its Bayes scores under any provisional prior.</summary>
    public static Gaussian Correct(Gaussian bayesScores, Gaussian prior, double errorVariance)
    {
        var reliability = Reliability(prior.Variance, errorVariance);
        return new Gaussian(
            (bayesScores.Mean - ((1 - reliability) * prior.Mean)) / reliability,
            (bayesScores.Variance / (reliability * reliability)) - errorVariance);
    }

    /// <summary>The error variance that would turn the prior's variance into the given, smaller, posterior variance.</summary>
    public static double ImpliedErrorVariance(double posteriorVariance, double priorVariance) =>
        1 / ((1 / posteriorVariance) - (1 / priorVariance));
}
