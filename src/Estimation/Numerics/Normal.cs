namespace Ogive.Estimation.Numerics;

/// <summary>The standard normal distribution, accurate in both tails.</summary>
public static class Normal
{
    internal const double LogRootTwoPi = 0.91893853320467274178;
    internal const double PeakDensity = 0.39894228040143267794;

    /// <summary>φ(x).</summary>
    public static double Density(double x) => PeakDensity * Math.Exp(-0.5 * x * x);

    /// <summary>ln φ(x).</summary>
    public static double LogDensity(double x) => (-0.5 * x * x) - LogRootTwoPi;

    /// <summary>Φ(x). It underflows below −38, where <see cref="LogCdf"/> does not.</summary>
    public static double Cdf(double x)
    {
        var tail = Density(x) * MillsRatio.At(Math.Abs(x));
        return x < 0 ? tail : 1 - tail;
    }

    /// <summary>ln Φ(x).</summary>
    public static double LogCdf(double x) => x < 0 ? LogDensity(x) + Math.Log(MillsRatio.At(-x)) : Math.Log(Cdf(x));

    /// <summary>The x at which Φ(x) is the given probability; infinite at 0 and 1.</summary>
    public static double Quantile(double probability) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, probability);
}
