namespace Ogive.Estimation.Scoring;

/// <summary>Equally spaced abilities, both ends included. An end weighs half as much as the other points in the trapezoid rule.</summary>
internal readonly record struct AbilityGrid(double Lower, double Upper, int Count, double EndWeight = 0.5)
{
    public const int MinPoints = 64;
    public const int MaxPoints = 256;

    private const int FewestChosenPoints = 5;
    private const double PointsPerDeviation = 8;
    private const double DefaultReach = 10;

    public double Spacing => (Upper - Lower) / (Count - 1);

    public double this[int point] => point == Count - 1 ? Upper : Lower + (point * Spacing);

    /// <summary>A grid over the range, or the default one, of the chosen points or else of enough for the prior.</summary>
    public static AbilityGrid For(Gaussian prior, (double Lower, double Upper)? range, int? chosenPoints = null)
    {
        if (!prior.IsProper || Math.Abs(prior.Mean) > Items.Item.MaxParameter || prior.Variance is < 1e-12 or > Items.Item.MaxParameter)
        {
            throw new InvalidInputException(
                $"A prior of mean {prior.Mean} and variance {prior.Variance} cannot be used. "
                + "Give a positive variance, and keep both under a million.");
        }

        var reach = DefaultReach * Math.Max(1, prior.StandardDeviation);
        var (lower, upper) = range ?? (prior.Mean - reach, prior.Mean + reach);
        if (!(lower < upper && upper - lower <= Items.Item.MaxParameter))
        {
            throw new InvalidInputException($"The range {lower}..{upper} is empty or too wide. Give the lower end first, as in -4..4.");
        }

        if (chosenPoints is { } count)
        {
            return count is >= FewestChosenPoints and <= MaxPoints
                ? new AbilityGrid(lower, upper, count, EndWeight: 1)
                : throw new InvalidInputException($"A grid has from {FewestChosenPoints} to {MaxPoints} points, not {count}.");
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
