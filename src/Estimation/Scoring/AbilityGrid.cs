namespace Ogive.Estimation.Scoring;

/// <summary>Equally spaced abilities, both ends included.</summary>
internal readonly record struct AbilityGrid(double Lower, double Upper, int Count)
{
    public const int MinPoints = 64;
    public const int MaxPoints = 256;

    private const double PointsPerDeviation = 8;
    private const double DefaultReach = 10;

    public double Spacing => (Upper - Lower) / (Count - 1);

    public double this[int point] => point == Count - 1 ? Upper : Lower + (point * Spacing);

    /// <summary>A grid over the range, or the default one, that is fine for the prior and a whole number of vectors long.</summary>
    public static AbilityGrid For(Gaussian prior, (double Lower, double Upper)? range)
    {
        if (!prior.IsProper || Math.Abs(prior.Mean) > Items.Item.MaxParameter || prior.Variance is < 1e-12 or > Items.Item.MaxParameter)
        {
            throw new InvalidInputException(
                $"A prior of mean {prior.Mean} and variance {prior.Variance} cannot be used. Give a positive variance, and keep both under a million.");
        }

        var reach = DefaultReach * Math.Max(1, prior.StandardDeviation);
        var (lower, upper) = range ?? (prior.Mean - reach, prior.Mean + reach);
        if (!(lower < upper && upper - lower <= Items.Item.MaxParameter))
        {
            throw new InvalidInputException($"The range {lower}..{upper} is empty or too wide. Give the lower end first, as in -4..4.");
        }

        var points = Math.Clamp((upper - lower) * PointsPerDeviation / Math.Min(1, prior.StandardDeviation), MinPoints, MaxPoints);
        return new AbilityGrid(lower, upper, 16 * (int)Math.Ceiling(points / 16));
    }

    /// <summary>Writes the prior's log density, less its constant.</summary>
    public void FillLogPrior(Gaussian prior, Span<double> values)
    {
        var (spacing, start, scale) = (Spacing, Lower - prior.Mean, -0.5 / prior.Variance);
        for (var point = 0; point < values.Length; point++)
        {
            var distance = start + (point * spacing);
            values[point] = scale * distance * distance;
        }
    }
}
