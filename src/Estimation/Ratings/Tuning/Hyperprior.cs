using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// What is believed about one quantity's prior before any rating: that it is near the preset's. This decides what a small or sparse
/// pool cannot tell, and its limits hold a degenerate one, such as a pool of nothing but top ratings.
/// </summary>
internal sealed class Hyperprior(ModelParts start, Quantity quantity)
{
    /// <summary>The longest step of a log variance, or of a mean in its own standard deviations.</summary>
    public const double MaxStep = 0.7;

    private const double MaxVarianceRatio = 40;
    private const double MaxMeanDeviations = 10;

    private readonly Gaussian centre = start[quantity].Prior;

    private readonly double meanDeviation = quantity switch
    {
        Quantity.Leniency => 0.3 * Math.Sqrt(start.NoiseVariance),
        Quantity.Discrimination => 0.3 * Math.Sqrt(start.NoiseVariance / start[Quantity.Quality].Prior.Variance),
        _ => 0.3,
    };

    public double MeanPrecision => 1 / (meanDeviation * meanDeviation);

    /// <summary>The precision of the logarithm of the variance.</summary>
    public double VariancePrecision => quantity == Quantity.Quality ? 10 : 2;

    /// <summary>How far a prior's mean and log variance lie from the preset's.</summary>
    public (double Mean, double LogVariance) Offset(Gaussian prior) =>
        (prior.Mean - centre.Mean, Math.Log(prior.Variance / centre.Variance));

    /// <summary>A prior after steps in its mean and log variance, shortened to the limits.</summary>
    public Gaussian Step(Gaussian prior, double meanStep, double logVarianceStep)
    {
        var reach = MaxMeanDeviations * meanDeviation;
        var mean = prior.Mean + Math.Clamp(meanStep, -MaxStep * meanDeviation, MaxStep * meanDeviation);
        var variance = prior.Variance * Math.Exp(Math.Clamp(logVarianceStep, -MaxStep, MaxStep));

        // A positive mean discrimination is what gives quality its sign.
        var lowest = quantity == Quantity.Discrimination ? centre.Mean / 10 : centre.Mean - reach;
        return new(
            Math.Clamp(mean, lowest, centre.Mean + reach),
            Math.Clamp(variance, centre.Variance / MaxVarianceRatio, centre.Variance * MaxVarianceRatio));
    }
}
