using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.Files.Tables;

namespace Ogive.Files.Ratings;

/// <summary>Holds ratings to a scale, and works out from those that miss it which scale would have fitted.</summary>
internal sealed class ScaleCheck(RatingScale scale)
{
    private static readonly double[] UsualSteps = [1, 0.5, 0.25, 0.2, 0.1, 2, 5, 10, 20, 25];

    private readonly bool[] usedLevels = new bool[scale.Levels];
    private readonly double[] levels = [.. Enumerable.Range(0, scale.Levels).Select(scale.ValueOf)];
    private readonly HashSet<double> strays = [];

    /// <summary>The rating as the scale spells it. One that is off the scale makes the table's row bad.</summary>
    public double Level(Table table, double rating)
    {
        if (scale.TryGetLevel(rating, out var level))
        {
            usedLevels[level] = true;
            return levels[level];
        }

        if (strays.Count <= RatingScale.MaxLevels)
        {
            strays.Add(rating);
        }

        var steps = scale.Step == 1 ? "" : $" in steps of {scale.Step}";
        table.Reject($"the rating {rating} is not on the pool's scale ({scale.Lowest} to {scale.Highest}{steps}).");
        return rating;
    }

    /// <summary>Ends the pass that checks the file.</summary>
    public void Settle(Table table, long goodRatings)
    {
        double[] ratings = [.. strays, .. levels.Where((_, level) => usedLevels[level])];

        // A scale that keeps the present one's ends is the likelier: a small file need not use them.
        var fitting = strays.Count == 0 ? null : Fitting([.. ratings, scale.Lowest, scale.Highest]) ?? Fitting(ratings);
        var zero = strays.SetEquals([0]) ? " If 0 means no rating, give --missing 0." : "";
        var advice = strays.Count == 0 ? null
            : fitting is null ? $"No scale of up to {RatingScale.MaxLevels} levels fits all the ratings. Correct or round them."
            : $"If the ratings are right, create the pool with --scale {fitting}.{zero}";
        try
        {
            table.Settle(goodRatings, "ratings", advice);
        }
        catch (InvalidInputException refusal) when (fitting is not null)
        {
            throw new OffScaleException(refusal.Message, fitting);
        }
    }

    private static RatingScale? Fitting(double[] ratings) =>
        UsualSteps.Select(step => ScaleOrNull(ratings.Min(), ratings.Max(), step))
            .FirstOrDefault(candidate => candidate is not null && ratings.All(rating => candidate.TryGetLevel(rating, out _)));

    private static RatingScale? ScaleOrNull(double lowest, double highest, double step)
    {
        try
        {
            return new RatingScale(lowest, highest, step);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
