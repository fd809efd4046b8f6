using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>A prior's log-density at one value, its derivative, and minus its second derivative.</summary>
internal readonly record struct PriorDensity(double Log, double Gradient, double Information)
{
    public static PriorDensity OfNormal(Gaussian prior, double value) => new(
        Normal.LogDensity((value - prior.Mean) / prior.StandardDeviation) - Math.Log(prior.StandardDeviation),
        (prior.Mean - value) / prior.Variance,
        1 / prior.Variance);

    public static PriorDensity OfLognormal(Gaussian logPrior, double value)
    {
        var log = OfNormal(logPrior, Math.Log(value));
        return new(log.Log - Math.Log(value), (log.Gradient - 1) / value, (log.Information + log.Gradient - 1) / (value * value));
    }
}
