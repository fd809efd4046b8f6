using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// Draws ratings from the ordinal probit model, with uneven activity and popularity. The same design gives the same ratings.
/// </summary>
public static class RatingSimulator
{
    private const int MillisecondsPerRating = 15_000;

    /// <summary>After this many draws of products that the rater has already rated, the next unrated one is taken.</summary>
    private const int MaxRedraws = 20;

    /// <exception cref="InvalidInputException">The design cannot be drawn from.</exception>
    public static SimulatedRatings Simulate(RatingSimulation design)
    {
        design.Validate();
        var random = new SeededRandom(design.Seed);
        var truth = new SimulatedRatings(
            Visits(design, random),
            Draw(design.Products, design.Quality),
            Draw(design.Raters, design.Leniency),
            Draw(design.Raters, design.Discrimination),
            Array.ConvertAll(Draw(design.Raters, design.LogNoise), Math.Exp));
        Rate(design, truth, random);
        return truth;

        double[] Draw(int count, Gaussian population) => [.. Enumerable.Range(0, count).Select(_ => random.NextNormal(population))];
    }

    private static void Rate(RatingSimulation design, SimulatedRatings truth, SeededRandom random)
    {
        var cutpoints = design.Cutpoints.ToArray();
        var (raterTimes, productTimes) = (new LatestTime[design.Raters], new LatestTime[design.Products]);
        foreach (ref var rating in truth.Ratings.AsSpan())
        {
            var (rater, product, time) = (rating.Rater, rating.Product, rating.Time);
            var (raterTicks, productTicks) = (
                Ticks(Quantity.Leniency, ref raterTimes[rater], time),
                Ticks(Quantity.Quality, ref productTimes[product], time));
            var leniency = truth.Leniencies[rater] += Step(design.LeniencyDrift * raterTicks);
            var discrimination = truth.Discriminations[rater] += Step(design.DiscriminationDrift * raterTicks);
            var quality = truth.Qualities[product] += Step(design.QualityDrift * productTicks);
            var latent = leniency + (discrimination * quality) + (truth.Noises[rater] * random.NextNormal());
            rating = new IndexedRating(rater, product, FirstNotBelow(cutpoints, latent), time);
        }

        double Step(double variance) => variance > 0 ? Math.Sqrt(variance) * random.NextNormal() : 0;

        double Ticks(Quantity quantity, ref LatestTime latest, long? time)
        {
            var days = LatestTime.Advance(ref latest, time);
            return DriftRates.ClockOf(quantity, design.Drift) switch
            {
                DriftClock.PerRating => 1,
                DriftClock.PerDay => days,
                _ => 0,
            };
        }
    }

    // Who rates what and when, in time order.
    private static IndexedRating[] Visits(RatingSimulation design, SeededRandom random)
    {
        var popularity = Accumulate(design.Products, rank => Math.Pow(rank + 1 + design.PopularityOffset, -design.PopularityExponent));
        var lastRater = Enumerable.Repeat(-1, design.Products).ToArray();
        var (visits, order) = (new IndexedRating[design.Ratings], new long[design.Ratings]);
        var next = 0;
        foreach (var (rater, count) in RatingsPerRater(design, random).Index())
        {
            var time = 0L;
            for (var given = 0; given < count; given++, next++)
            {
                var startsSitting = given == 0 || random.NextUniform() * design.SittingLength < 1;
                time = startsSitting
                    ? (long)(random.NextUniform() * design.Days * TimeSpan.MillisecondsPerDay)
                    : time + MillisecondsPerRating;
                var product = Choose(popularity, candidate => lastRater[candidate] != rater, random);
                lastRater[product] = rater;
                (visits[next], order[next]) = (new IndexedRating(rater, product, 0, design.Start + time), time);
            }
        }

        // A stable sort, so that ties fall the same way in every version of .NET.
        return [.. Enumerable.Range(0, visits.Length).OrderBy(index => order[index]).Select(index => visits[index])];
    }

    private static int[] RatingsPerRater(RatingSimulation design, SeededRandom random)
    {
        var activity = Accumulate(design.Raters, _ => Math.Exp(design.ActivitySpread * random.NextNormal()));
        var counts = Enumerable.Repeat(1, design.Raters).ToArray();
        Predicate<int> hasRoom = rater => counts[rater] < design.Products;
        for (var given = design.Raters; given < design.Ratings; given++)
        {
            counts[Choose(activity, hasRoom, random)]++;
        }

        return counts;
    }

    private static int Choose(double[] cumulativeWeights, Predicate<int> isOpen, SeededRandom random)
    {
        for (var (draws, choice) = (0, 0); ; draws++)
        {
            choice = draws < MaxRedraws
                ? FirstNotBelow(cumulativeWeights, random.NextUniform() * cumulativeWeights[^1])
                : (choice + 1) % cumulativeWeights.Length;
            if (isOpen(choice))
            {
                return choice;
            }
        }
    }

    private static double[] Accumulate(int count, Func<int, double> weight)
    {
        var total = 0.0;
        return [.. Enumerable.Range(0, count).Select(index => total += weight(index))];
    }

    private static int FirstNotBelow(double[] rising, double value)
    {
        var found = rising.AsSpan().BinarySearch(value);
        return found < 0 ? ~found : found;
    }
}
