using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class RatingSimulatorTests
{
    [Fact]
    public void Ratings_are_in_time_order_with_no_pair_twice_and_depend_on_the_seed_alone()
    {
        var ratings = RatingSimulator.Simulate(RatingSets.Small).Ratings;

        Assert.Equal(ratings.OrderBy(rating => rating.Time), ratings);
        Assert.Equal(RatingSets.Small.Ratings, ratings.DistinctBy(rating => (rating.Rater, rating.Product)).Count());
        Assert.Equal(ratings, RatingSimulator.Simulate(RatingSets.Small).Ratings);
        Assert.NotEqual(ratings, RatingSimulator.Simulate(RatingSets.Small with { Seed = 2 }).Ratings);
    }

    [Fact]
    public void Levels_follow_the_normal_error_where_nothing_else_varies()
    {
        var design = RatingSets.Small with { Leniency = new(0, 0), Discrimination = new(0, 0), LogNoise = new(0, 0), Cutpoints = [-1, 1] };

        var ratings = RatingSimulator.Simulate(design).Ratings;

        Assert.Equal(0.6827, ratings.Average(rating => rating.Level == 1 ? 1.0 : 0), 0.02);
    }

    [Fact]
    public void More_ratings_than_pairs_are_refused() =>
        Assert.Throws<InvalidInputException>(() => RatingSimulator.Simulate(new() { Raters = 3, Products = 3, Ratings = 10 }));

    [Fact]
    public void Falling_cutpoints_and_negative_variances_are_refused()
    {
        Assert.Throws<InvalidInputException>(() => RatingSimulator.Simulate(RatingSets.Small with { Cutpoints = [1, -1] }));
        Assert.Throws<InvalidInputException>(() => RatingSimulator.Simulate(RatingSets.Small with { Quality = new(0, -1) }));
    }
}
