using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>What one rating can do to a product, whatever history its rater has built.</summary>
public sealed class InfluenceTests
{
    private const int Levels = 5;

    private static readonly RatingModel Model = Simulated(Small).Into(Auto).Refined().Model;

    [Fact]
    public void A_higher_rating_never_leaves_a_product_lower() => ForAnyRaterAndProduct((engine, rater, product) =>
    {
        var moves = Moves(engine, rater, product);

        Assert.All(moves.Zip(moves.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-12));
        Assert.True(moves[0] <= 1e-9 && moves[^1] >= -1e-9);
    });

    [Fact]
    public void No_rater_moves_a_product_half_as_far_again_as_a_stranger_can() =>
        ForAnyRaterAndProduct((engine, rater, product) =>
        {
            var strangers = Moves(engine, default, product);

            Assert.All(
                Moves(engine, rater, product), move => Assert.InRange(move, 1.5 * strangers[0], 1.5 * strangers[^1]));
        });

    [Fact]
    public void A_history_of_ones_buys_a_five_of_over_twice_a_strangers_only_without_bounds()
    {
        Assert.InRange(WorthOfFive(Auto), 0, 1.5);
        Assert.InRange(WorthOfFive(Trusting), 2, 20);

        static double WorthOfFive(PoolSettings settings)
        {
            var engine = PoolEngine.ForReplay(settings, Model);
            var rater = default(RaterState);
            for (var rated = 0; rated < 6; rated++)
            {
                var other = Product(engine, [1, 2, 3, 2, 2, 3, 1, 2]);
                engine.Reapply(ref rater, ref other, level: 0, time: null);
            }

            var product = Product(engine, [3, 4, 4, 3, 4, 4, 3, 4, 4, 4, 3, 4]);
            return Moves(engine, rater, product)[^1] / Moves(engine, default, product)[^1];
        }
    }

    private static void ForAnyRaterAndProduct(Action<PoolEngine, RaterState, ProductState> check)
    {
        var engine = PoolEngine.ForReplay(Auto, Model);
        for (var seed = 1; seed <= 300; seed++)
        {
            var random = new SeededRandom(seed);
            var (rater, habit) = (default(RaterState), random.NextIndex(5));
            for (var left = random.NextIndex(60); left > 0; left--)
            {
                var usual = random.NextIndex(Levels);
                var other = Product(engine, Near(usual, count: 20, random));
                int[] byHabit = [0, Levels - 1, usual, Levels - 1 - usual, random.NextIndex(Levels)];
                engine.Reapply(ref rater, ref other, byHabit[habit], time: null);
            }

            check(engine, rater, Product(engine, Near(random.NextIndex(Levels), random.NextIndex(100), random)));
        }
    }

    private static IEnumerable<int> Near(int level, int count, SeededRandom random) =>
        Enumerable.Range(0, count).Select(_ => Math.Clamp(level + random.NextIndex(3) - 1, 0, Levels - 1));

    /// <summary>A product that strangers have rated.</summary>
    private static ProductState Product(PoolEngine engine, IEnumerable<int> levels)
    {
        var product = default(ProductState);
        foreach (var level in levels)
        {
            var stranger = default(RaterState);
            engine.Reapply(ref stranger, ref product, level, time: null);
        }

        return product;
    }

    /// <summary>How far each level would move the mean of quality.</summary>
    private static double[] Moves(PoolEngine engine, RaterState rater, ProductState product) =>
    [
        .. Enumerable.Range(0, Levels).Select(level =>
        {
            var (by, of) = (rater, product);
            engine.Reapply(ref by, ref of, level, time: null);
            return engine.View.QualityOf(of).Mean - engine.View.QualityOf(product).Mean;
        }),
    ];
}
