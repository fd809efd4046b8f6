namespace Ogive.Estimation.Ratings;

/// <summary>The pool that a <see cref="RatingSimulator"/> draws from. By default it has the size and shape of MovieLens 100k.</summary>
public sealed record RatingSimulation
{
    public long Seed { get; init; } = 1;

    public int Raters { get; init; } = 943;

    public int Products { get; init; } = 1682;

    /// <summary>At least one for each rater, and at most one for each rater and product.</summary>
    public int Ratings { get; init; } = 100_000;

    /// <summary>Rising. There is one more level than there are cutpoints.</summary>
    public IReadOnlyList<double> Cutpoints { get; init; } = [-1.9, -1.0, 0.2, 1.5];

    public Gaussian Leniency { get; init; } = new(0, 0.4);

    public Gaussian Discrimination { get; init; } = new(0.8, 0.06);

    public Gaussian Quality { get; init; } = Gaussian.Standard;

    /// <summary>The logarithm of a rater's noise scale.</summary>
    public Gaussian LogNoise { get; init; } = new(0, 0.04);

    public DriftClock Drift { get; init; } = DriftClock.PerRating;

    public double LeniencyDrift { get; init; }

    public double DiscriminationDrift { get; init; }

    public double QualityDrift { get; init; }

    /// <summary>The product of rank r is chosen in proportion to (r + <see cref="PopularityOffset"/>) to minus this power.</summary>
    public double PopularityExponent { get; init; } = 2;

    /// <summary>Flattens the head of the ranking. Zero with an exponent of one is Zipf's law.</summary>
    public double PopularityOffset { get; init; } = 250;

    /// <summary>The standard deviation of the logarithm of a rater's share of the ratings.</summary>
    public double ActivitySpread { get; init; } = 0.9;

    /// <summary>The mean number of ratings that a rater gives in one sitting.</summary>
    public double SittingLength { get; init; } = 30;

    /// <summary>The time of the first day, in Unix milliseconds: by default the start of 2025.</summary>
    public long Start { get; init; } = 1_735_689_600_000;

    public double Days { get; init; } = 210;

    internal void Validate()
    {
        Checks.Require(
            Raters >= 1 && Ratings >= Raters && Ratings <= (long)Raters * Products,
            $"{Raters} raters and {Products} products cannot give {Ratings} ratings. "
            + "Ask for at least one for each rater, and at most one for each rater and product.");
        Checks.Require(
            Cutpoints.Zip(Cutpoints.Skip(1)).All(pair => pair.First <= pair.Second),
            "The cutpoints of the simulation do not rise. Give the lowest first.");
        Checks.Require(
            Array.TrueForAll([Leniency, Discrimination, Quality, LogNoise], part => double.IsFinite(part.Mean + part.StandardDeviation)),
            "A population of the simulation cannot be drawn from. Give each a finite mean, and a finite variance of 0 or more.");
    }
}
