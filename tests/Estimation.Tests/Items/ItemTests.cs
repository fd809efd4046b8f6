using CsCheck;
using Ogive.Estimation.Items;

namespace Ogive.Estimation.Tests.Items;

public sealed class ItemTests
{
    private const double Step = 1e-4;
    private static readonly Gen<double> FarTails = Gen.Int[0, 5].Select(index => ((double[])[-5000, -300, -40, 40, 300, 5000])[index]);

    [Fact]
    public void Probabilities_follow_the_textbook_formulas()
    {
        static double F(double x) => 1 / (1 + Math.Exp(-x));

        Assert.Equal(0.2 + (0.7 * F(0.25)), new Item("x", ItemModel.ThreeParameter, [1.5], [-0.5], 0.2, 0.9).Probability(0.5, 1), 1e-15);
        Assert.Equal(F(2) - F(0), new Item("x", ItemModel.Graded, [2], [1, -1]).Probability(0.5, 1), 1e-15);
        Assert.Equal(
            Math.Exp(1) / (1 + Math.Exp(2) + Math.Exp(1)),
            new Item("x", ItemModel.GeneralizedPartialCredit, [2], [1, -1]).Probability(0.5, 2), 1e-15);
        Assert.Equal(0.975, new Item("x", ItemModel.Rasch, [1], [1], link: Link.Probit).Probability(Gaussian.Z95 - 1, 1), 1e-14);
    }

    [Fact]
    public void Derivatives_and_information_match_finite_differences() => ItemSamples.Any.Select(Gen.Double[-4, 4]).ForEach(
        500,
        drawn =>
        {
            var (item, theta) = drawn;
            var probabilities = new double[item.Categories];
            item.Probabilities(theta, probabilities);
            double information = 0, warm = 0;
            for (var category = 0; category < item.Categories; category++)
            {
                var (below, at, above) =
                    (item.LogProbability(theta - Step, category), item.LogProbability(theta, category), item.LogProbability(
                        theta + Step, category));
                var (gradient, curvature) = ((above - below) / (2 * Step), (above - at - at + below) / (Step * Step));
                Assert.Equal(Math.Exp(at), probabilities[category], 1e-13);
                Assert.Equal(gradient, item.LogDerivatives(theta, category).Gradient, 1e-6);
                Assert.Equal(curvature, item.LogDerivatives(theta, category).Curvature, 1e-4);
                information += Math.Exp(at) * gradient * gradient;
                warm += Math.Exp(at) * gradient * (curvature + (gradient * gradient));
            }

            var bending = item.Curve.Bending(item.Slope * theta);
            Assert.Equal(1, probabilities.Sum(), 1e-13);
            Assert.Equal(information, item.Information(theta), 1e-6);
            Assert.Equal(warm, bending.Warm * Math.Pow(item.Slope, 3), 1e-4);
            Assert.Equal((item.Information(theta + Step) - item.Information(theta - Step)) / (2 * Step),
                bending.InformationSlope * Math.Pow(item.Slope, 3), 1e-4);
        });

    [Fact]
    public void Everything_is_finite_in_the_far_tails() => ItemSamples.Any.Select(FarTails).ForEach(
        300,
        drawn =>
        {
            var (item, theta) = drawn;
            Assert.InRange(item.Information(theta), 0, 0.01);
            for (var category = 0; category < item.Categories; category++)
            {
                var (gradient, curvature) = item.LogDerivatives(theta, category);
                Assert.True(double.IsFinite(item.LogProbability(theta, category) + gradient + curvature));
            }
        });

    [Fact]
    public void A_near_certain_answer_keeps_its_small_logarithm() =>
        Assert.Equal(1, new Item("x", ItemModel.Rasch, [1], [0]).LogProbability(50, 1) / -Math.Exp(-50), 1e-12);

    [Theory]
    [InlineData(ItemModel.Graded, 3.404, -1.702)]
    [InlineData(ItemModel.GeneralizedPartialCredit, 3.404, 1.702)]
    public void Difficulty_form_converts_both_ways_with_its_scaling_constant(ItemModel model, double first, double second)
    {
        var item = new DifficultyForm(2, [-1, 0.5]).ToItem("x", model, 1.702);
        var back = DifficultyForm.Of(item, 1.702);

        Assert.Equal([3.404, first, second], item.Slopes.Concat(item.Intercepts).Select(value => Math.Round(value, 12)));
        Assert.Equal([2, -1, 0.5, -0.25], back.Difficulties.Prepend(back.Discrimination).Append(item.Location)
            .Select(value => Math.Round(value, 12)));
    }

    [Fact]
    public void Impossible_items_and_banks_are_refused_by_name()
    {
        var sound = new Item("q7", ItemModel.TwoParameter, [1], [0]);
        Func<object>[] impossible =
        [
            () => new Item("q7", ItemModel.Graded, [1], [-1, 1]),
            () => new Item("q7", ItemModel.TwoParameter, [double.NaN], [0]),
            () => new Item("q7", ItemModel.TwoParameter, [1], [1, 0]),
            () => new Item("q7", ItemModel.ThreeParameter, [1], [0], guessing: 1),
            () => new Item("q7", ItemModel.PartialCredit, [1], [1, 0], link: Link.Probit),
            () => sound with { Codes = [1, 1] },
            () => sound with { Errors = new ItemErrors([0.1], [-1]) },
            () => new ItemBank([sound, sound]),
            () => new ItemBank([sound], LatentDistribution.Standard(2)),
            () => DifficultyForm.Of(new Item("q7", ItemModel.TwoParameter, [0], [0])),
        ];

        Assert.All(impossible, make => Assert.Contains("'q7'", Assert.Throws<InvalidInputException>(make).Message));
        Assert.Throws<InvalidInputException>(() => new LatentDistribution([0, 0], [[1, 1.1], [1.1, 1]]));
    }
}
