namespace Ogive.Estimation.Numerics;

/// <summary>A standard normal variable known to lie in an interval. It holds in the far tails and on the narrowest intervals.</summary>
public readonly struct TruncatedNormal
{
    // Below this width, in units of the distance over which the density changes, a difference of two tails loses too many digits.
    private const double NarrowWidth = 0.03;

    // The probability is mass × exp(−exponent), so that it survives in the tails and costs no logarithm until one is asked for.
    private readonly double mass;
    private readonly double exponent;

    private TruncatedNormal(double mass, double exponent, double mean, double varianceLoss)
    {
        this.mass = mass;
        this.exponent = exponent;
        Mean = mean;
        VarianceLoss = varianceLoss;
    }

    /// <summary>Z, the probability of the interval.</summary>
    public double Probability => exponent == 0 ? mass : mass * Math.Exp(-exponent);

    /// <summary>ln Z, finite where Z underflows.</summary>
    public double LogProbability => Math.Log(mass) - exponent;

    /// <summary>Ω, the mean within the interval.</summary>
    public double Mean { get; }

    /// <summary>Δ, one minus the variance within the interval: from 0 to 1.</summary>
    public double VarianceLoss { get; }

    /// <summary>The variable between two bounds, of which the lower is the smaller. Either may be infinite.</summary>
    public static TruncatedNormal Between(double lower, double upper)
    {
        var sign = lower + upper < 0 ? -1.0 : 1.0;
        var (near, far) = sign < 0 ? (-upper, -lower) : (lower, upper);
        if ((far - near) * (1 + far) < NarrowWidth)
        {
            return Narrow(0.5 * (lower + upper), 0.5 * (upper - lower));
        }

        if (Math.Abs(near) >= MillsRatio.FarTail)
        {
            return near < 0 ? new(1, 0, 0, 0) : InFarTail(near, far, sign);
        }

        var nearDensity = Normal.Density(near);
        var nearTail = nearDensity * MillsRatio.At(Math.Abs(near));
        var mass = near < 0 ? 1 - nearTail : nearTail;
        var first = nearDensity;
        var second = -near * nearDensity;
        if (far < 2 * MillsRatio.FarTail)
        {
            var farDensity = Normal.Density(far);
            mass -= farDensity * MillsRatio.At(far);
            first -= farDensity;
            second += far * farDensity;
        }

        var inverse = 1 / mass;
        var mean = first * inverse;
        return new(mass, 0, sign * mean, (second * inverse) + (mean * mean));
    }

    // Moments of the excess over the near bound: the usual form of Δ would subtract two numbers of the size of its square.
    private static TruncatedNormal InFarTail(double near, double far, double sign)
    {
        var (mass, first, second) = MillsRatio.TailMoments(near);
        var width = far - near;
        var fall = Math.Exp(-0.5 * width * (near + far));
        if (fall > 0)
        {
            var beyond = MillsRatio.TailMoments(far);
            mass -= fall * beyond.Mass;
            first -= fall * (beyond.First + (width * beyond.Mass));
            second -= fall * (beyond.Second + (2 * width * beyond.First) + (width * width * beyond.Mass));
        }

        var excess = first / mass;
        return new(mass, -Normal.LogDensity(near), sign * (near + excess), 1 - ((second / mass) - (excess * excess)));
    }

    // The density about the middle is a series in Hermite polynomials, integrated here term by term.
    private static TruncatedNormal Narrow(double middle, double halfWidth)
    {
        var tilt = middle * halfWidth;
        var t2 = tilt * tilt;
        var h2 = halfWidth * halfWidth;
        var second = (t2 - h2) / 2;
        var third = tilt * (t2 - (3 * h2)) / 6;
        var fourth = ((t2 * t2) - (6 * t2 * h2) + (3 * h2 * h2)) / 24;
        var mass = 1 + (second / 3) + (fourth / 5);
        var offset = -halfWidth * ((tilt / 3) + (third / 5)) / mass;
        var variance = (h2 * ((1.0 / 3) + (second / 5) + (fourth / 7)) / mass) - (offset * offset);
        return new(2 * halfWidth * mass, -Normal.LogDensity(middle), middle + offset, 1 - variance);
    }
}
