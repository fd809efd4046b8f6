using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class ModerationTests
{
    private static readonly Rating[] Honest = Simulated(Small);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fakes_that_are_retracted_and_refined_away_leave_no_trace(bool isPinned)
    {
        var settings = isPinned ? Static with { Pins = ModelPins.All(Honest.Into(Static).Model) } : Auto;
        var pool = Honest[..4_000].Concat(Fakes("7")).Concat(Honest[4_000..]).Into(settings);

        Retract(Fakes("7"), pool);

        AssertSameEstimates(Honest.Into(settings).Refined(), pool.Refined());
    }

    [Theory]
    [InlineData(false, 0.99)]
    [InlineData(true, 0.8)]
    public void Retraction_alone_undoes_a_flood_of_five_stars_on_MovieLens(bool isRefinedMeanwhile, double least)
    {
        var pool = MovieLens().Into(Auto);
        var poor = pool.Products.Where(product => product.Quality.Mean < 0).OrderBy(product => product.Count).ToList();
        var targets = new[] { 5, 20, 100 }.Select(count => poor.First(product => product.Count >= count).Id).ToList();
        var before = targets.ConvertAll((isRefinedMeanwhile ? pool.Refined() : pool).Product);
        var fakes = targets.SelectMany(Fakes).ToArray();
        fakes.Into(pool);
        var flooded = targets.ConvertAll((isRefinedMeanwhile ? pool.Refined() : pool).Product);

        Retract(fakes, pool);

        foreach (var (was, became) in before.Zip(flooded))
        {
            var undone = 1 - (Math.Abs(pool.Product(was.Id).Quality.Mean - was.Quality.Mean) / (became.Quality.Mean - was.Quality.Mean));
            Figures.Report($"{was.Count} honest ratings: {undone:P1} undone");
            Assert.InRange(undone, least, 1);
        }
    }

    // Honest ratings that met a flooded product were clipped by the bounds, which only a refinement undoes.
    [Theory]
    [InlineData(true, 0.1)]
    [InlineData(false, 0.2)]
    public void Retraction_undoes_fakes_among_honest_ratings_under_drift(bool trustsRaters, double mostLeft)
    {
        var pins = new ModelPins { QualityDrift = 0.002, LeniencyDrift = 0.002 };
        var settings = Auto with { Drift = DriftClock.PerRating, TrustsRaters = trustsRaters, Pins = pins };
        var clean = Honest.Into(settings);
        var target = clean.Products.MinBy(product => product.Quality.Mean);
        var fakes = Fakes(target.Id);
        var mixed = Honest[4_000..].Chunk(10).Zip(fakes, (honest, fake) => honest.Append(fake)).SelectMany(batch => batch);
        var pool = Honest[..4_000].Concat(mixed).Into(settings);
        var shift = pool.Product(target.Id).Quality.Mean - target.Quality.Mean;

        Retract(fakes, pool);

        Assert.Equal(target.Quality.Mean, pool.Product(target.Id).Quality.Mean, mostLeft * shift);
    }

    [Theory]
    [InlineData(RatingPreset.Auto)]
    [InlineData(RatingPreset.WengCoad)]
    public void Retracting_the_latest_rating_restores_its_rater_and_product(RatingPreset preset)
    {
        var pool = Honest[..^1].Into(new PoolSettings { Preset = preset });
        var last = Honest[^1];
        var (rater, product) = (pool.Rater(last.Rater), pool.Product(last.Product));

        Retract([last], new[] { last }.Into(pool));

        AssertClose(product.Quality, pool.Product(last.Product).Quality);
        AssertClose(rater.Leniency, pool.Rater(last.Rater).Leniency);
        AssertClose(rater.Discrimination, pool.Rater(last.Rater).Discrimination);
        Assert.Equal((product.Count, product.MeanRating), (pool.Product(last.Product).Count, pool.Product(last.Product).MeanRating));
    }

    [Fact]
    public void Retracting_one_refined_rating_comes_close_to_refining_without_it()
    {
        var settings = Static with { Pins = ModelPins.All(Honest.Into(Static).Refined().Model) };
        var outlier = new Rating("0", "119", 1);
        var others = Honest.Where(rating => (rating.Rater, rating.Product) != (outlier.Rater, outlier.Product)).ToArray();
        var expected = others.Into(settings).Refined().Product("119").Quality.Mean;
        var pool = others.Append(outlier).Into(settings).Refined();
        var shift = Math.Abs(pool.Product("119").Quality.Mean - expected);

        Retract([outlier], pool);

        Assert.Equal(expected, pool.Product("119").Quality.Mean, 0.1 * shift);
    }

    [Fact]
    public void Rating_a_product_again_and_again_counts_as_once()
    {
        var settings = Auto with { Pins = new() { QualityDrift = 0.01 } };
        var (once, often) = (Honest.Into(settings), Honest.Into(settings));
        Array.ForEach([once, often], pool => pool.Reconfigure(settings with { TuningPaused = true }));

        once.Rate("fickle", "3", 5);
        Enumerable.Range(0, 500).Select(index => new Rating("fickle", "3", 1 + (index % 5))).Into(often);

        AssertClose(once.Product("3").Quality, often.Product("3").Quality);
        Assert.Equal(once.Product("3").Count, often.Product("3").Count);
    }

    [Fact]
    public void A_rating_sent_again_changes_no_estimate_whatever_its_time()
    {
        var (once, again) = (Honest.Into(Auto), Honest.Into(Auto));

        var outcomes = Honest.Select((rating, index) =>
            again.Rate(
                rating.Rater, rating.Product, rating.Value, index % 3 == 0 ? null : rating.Time + (index * Shop.Day)));

        Assert.All(outcomes, outcome => Assert.Equal(RatingOutcome.Repeated, outcome));
        AssertSameEstimates(once, again);
        AssertSameEstimates(once.Refined(), again.Refined());
    }

    [Fact]
    public void A_rating_older_than_the_current_ones_latest_repeat_is_outdated()
    {
        var pool = new RatingPool();
        pool.Rate("ann", "tea", 5, time: 1_000);
        pool.Rate("ann", "tea", 5, time: 3_000);

        Assert.Equal(RatingOutcome.Outdated, pool.Rate("ann", "tea", 1, time: 2_000));
        Assert.Equal(RatingOutcome.Applied, pool.Rate("ann", "tea", 1, time: 3_000));
    }

    [Fact]
    public void Each_rating_by_a_placeholder_is_a_new_strangers()
    {
        var pool = new Rating[] { new("guest", "tea", 5), new("guest", "tea", 5), new("", "tea", 2) }.Into(Auto);

        Assert.Equal((3, 4), (pool.Product("tea").Count, pool.Product("tea").MeanRating));
        Assert.Equal(3, pool.Raters.Count);
    }

    [Fact]
    public void A_rating_older_than_the_current_one_changes_nothing_until_that_is_retracted()
    {
        var pool = new RatingPool();
        pool.Rate("ann", "tea", 5, time: 2_000);

        Assert.Equal(RatingOutcome.Outdated, pool.Rate("ann", "tea", 1, time: 1_000));
        Assert.Equal(5, pool.Product("tea").MeanRating);
        Assert.Equal((true, false), (pool.Retract("ann", "tea"), pool.Retract("ann", "tea")));
        Assert.Equal(Gaussian.Standard, pool.Product("tea").Quality);
        Assert.Equal(RatingOutcome.Applied, pool.Rate("ann", "tea", 1, time: 1_000));
    }

    [Fact]
    public void Exclusion_holds_a_raters_ratings_and_reinstatement_makes_it_as_if_it_never_was()
    {
        var pool = Honest[..3_000].Into(Auto);
        var rater = Honest.CountBy(rating => rating.Rater).MaxBy(pair => pair.Value).Key;

        pool.Exclude(rater);
        Honest[3_000..].Into(pool);

        Assert.Equal(Honest.Count(rating => rating.Rater != rater), pool.Products.Sum(product => product.Count));
        Assert.True(pool.Rater(rater) is { IsExcluded: true, Count: 0 });
        AssertSameEstimates(Honest.Where(rating => rating.Rater != rater).Into(Auto).Refined(), pool.Refined());

        pool.Reinstate(rater);

        AssertSameEstimates(Honest.Into(Auto).Refined(), pool.Refined());
    }

    [Fact]
    public void A_forgotten_rater_is_gone_and_cannot_be_reinstated()
    {
        var pool = Honest.Into(Auto);

        Assert.Equal((true, false), (pool.Forget("5"), pool.Forget("5")));
        pool.Reinstate("5");

        Assert.DoesNotContain(pool.Raters, rater => rater.Id == "5");
        AssertSameEstimates(Honest.Where(rating => rating.Rater != "5").Into(Auto).Refined(), pool.Refined());
    }

    private static Rating[] Fakes(string product) =>
        [.. Enumerable.Range(0, 200).Select(index => new Rating($"fake {product}/{index}", product, 5))];

    private static void Retract(Rating[] ratings, RatingPool pool) =>
        Assert.All(ratings, rating => Assert.True(pool.Retract(rating.Rater, rating.Product)));

    private static void AssertSameEstimates(RatingPool expected, RatingPool actual)
    {
        Assert.Equal(expected.Products, actual.Products);
        Assert.Equal(expected.Raters, actual.Raters);
    }

    private static void AssertClose(Gaussian expected, Gaussian actual)
    {
        Assert.Equal(expected.Mean, actual.Mean, 1e-4);
        Assert.Equal(expected.Variance, actual.Variance, 1e-4);
    }
}
