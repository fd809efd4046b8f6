using MathNet.Numerics.Statistics;
using Ogive.Estimation.Ratings;
using static Ogive.Estimation.Tests.Ratings.RatingSets;

namespace Ogive.Estimation.Tests.Ratings;

/// <summary>Thirty prepared accounts against a simulated shop. Each figure is a <see cref="Shop.MoveRatio"/>.</summary>
public sealed class AttackTests
{
    private static readonly Lazy<Baseline[]> Shops = new(() => [.. Enumerable.Range(1, 5).Select(Baseline.Of)]);

    /// <summary>A shop whose raters are much alike, and seldom give a 1.</summary>
    private static readonly RatingSimulation FewOnes =
        Shop.Design with { Cutpoints = [-4, -2.5, -1, 0.6], Discrimination = new(1.2, 0.01), Seed = 1 };

    public static MatrixTheoryData<Cover, int> Attacks => new(Enum.GetValues<Cover>(), [1, 5]);

    [Theory]
    [MemberData(nameof(Attacks))]
    public void A_burst_moves_its_target_at_most_half_as_far_as_the_plain_mean(Cover cover, int vote) =>
        Assert.All(Ratios(cover, vote, days: 1), ratio => Assert.InRange(ratio, -0.15, 0.5));

    [Theory]
    [MemberData(nameof(Attacks))]
    public void A_slow_attack_moves_it_at_most_one_and_a_half_times_as_far(Cover cover, int vote) =>
        Assert.All(Ratios(cover, vote, Shop.Days), ratio => Assert.InRange(ratio, -0.15, 1.5));

    // The two below are the strongest attacks known, and hold the figures that the methods page states.
    [Fact]
    public void Votes_paced_to_pass_for_a_change_of_quality_move_it_less_than_three_times_as_far() =>
        Assert.InRange(Ratios(Cover.AllFives, vote: 1, days: 90).Max(), 1, 3);

    [Fact]
    public void A_burst_of_threes_by_accounts_that_always_gave_five_moves_it_less_than_four_times_as_far() =>
        Assert.InRange(Ratios(Cover.AllFives, vote: 3, days: 1).Max(), 1, 4);

    // Where honest raters are much alike, no prior has room for these accounts.
    [Theory]
    [InlineData(Cover.MirrorsRanking)]
    [InlineData(Cover.AllOnes)]
    public void Accounts_that_fit_no_population_neither_stop_a_refinement_nor_bend_its_priors(Cover cover)
    {
        var shop = new Shop(seed: 1, Simulated(FewOnes));
        var honest = shop.Ratings.Into(Auto).Refined().Model;

        var model = shop.Attacked(cover, vote: 1, Shop.Days).Into(Auto).Refined().Model;

        Assert.Equal(honest.LogNoisePrior.StandardDeviation, model.LogNoisePrior.StandardDeviation, tolerance: 0.1);
        Assert.Equal(FewOnes.Cutpoints[0], model.Cutpoints[0], tolerance: 1.5);
        Assert.Equal(0, model.LeniencyDrift);
    }

    [Theory]
    [MemberData(nameof(Attacks))]
    public void An_attack_that_arrives_all_at_once_leaves_the_other_products_where_they_were(Cover cover, int vote)
    {
        var shop = new Shop(seed: 1, Simulated(FewOnes));
        var honest = shop.Ratings.Into(Auto).Refined();
        var attack = shop.Attacked(cover, vote, Shop.Days).Except(shop.Ratings);

        var attacked = attack.Into(shop.Ratings.Into(Auto).Refined());

        // Were all 390 ratings 1s, they would move the site's own mean by about 0.12.
        var moves = honest.Products.Select(product => attacked.Product(product.Id).Stars - product.Stars);
        Assert.InRange(moves.Median(), -0.2, 0.2);
        Assert.InRange(Shop.MoveRatio(shop.Target, honest, attacked), -0.15, 1.5);
    }

    [Fact]
    public void Without_bounds_accounts_that_mirror_the_ranking_move_it_the_other_way()
    {
        var shop = new Shop(seed: 1);

        var attacked = shop.Attacked(Cover.MirrorsRanking, vote: 1, days: 1).Into(Trusting).Refined();

        Assert.InRange(Shop.MoveRatio(shop.Target, shop.Ratings.Into(Trusting).Refined(), attacked), -3, -0.3);
        Assert.Empty(attacked.Alerts);
    }

    private static List<double> Ratios(Cover cover, int vote, double days)
    {
        List<double> live = [], refined = [];
        foreach (var (shop, honest, honestRefined) in Shops.Value)
        {
            var pool = shop.Attacked(cover, vote, days).Into(Auto);
            live.Add(Shop.MoveRatio(shop.Target, honest, pool));
            refined.Add(Shop.MoveRatio(shop.Target, honestRefined, pool.Refined()));
        }

        Figures.Report($"live {live.Min():F2} to {live.Max():F2}, refined {refined.Min():F2} to {refined.Max():F2}");
        return [.. live, .. refined];
    }

    private sealed record Baseline(Shop Shop, RatingPool Live, RatingPool Refined)
    {
        public static Baseline Of(int seed)
        {
            var shop = new Shop(seed);
            return new(shop, shop.Ratings.Into(Auto), shop.Ratings.Into(Auto).Refined());
        }
    }
}
