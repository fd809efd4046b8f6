using CsCheck;
using MathNet.Numerics;
using Ogive.Estimation.Items;
using Ogive.Estimation.Online;
using Ogive.Estimation.Tests.Items;

namespace Ogive.Estimation.Tests.Online;

/// <summary>Each update against the posterior's moments by brute-force integration.</summary>
public sealed class MomentMatchingTests
{
    [Fact]
    public void An_answer_to_a_calibrated_item_gives_the_exact_mean_and_variance() =>
        Gen.Select(ItemSamples.Any, Gen.Int[0, 11], Gen.Double[-4, 4], Gen.Double[0.01, 5]).ForEach(
            300,
            drawn =>
            {
                var (item, draw, mean, variance) = drawn;
                var category = draw % item.Categories;
                double mass = 0, first = 0, second = 0;
                foreach (var (z, weight) in Axis(reach: 16, step: 0.02))
                {
                    var theta = mean + (Math.Sqrt(variance) * z);
                    var part = weight * item.Probability(theta, category);
                    (mass, first, second) = (mass + part, first + (part * theta), second + (part * theta * theta));
                }

                var (ability, logProbability) = MomentMatching.Update(new Gaussian(mean, variance), item, category);

                Assert.Equal(Math.Log(mass), logProbability, 2e-5);
                Assert.Equal(first / mass, ability.Mean, 2e-5);
                Assert.Equal((second / mass) - Math.Pow(first / mass, 2), ability.Variance, 1e-4);
            });

    [Theory]
    [InlineData(Link.Logistic, 0, 4, 0, true)]
    [InlineData(Link.Probit, 0, 1.4, 0, false)]
    [InlineData(Link.Logistic, 0.25, 4, 0, false)]
    [InlineData(Link.Logistic, 0.03, 0.08, -0.02, true)]
    [InlineData(Link.Probit, 0.2, 0.9, 0.15, true)]
    public void An_answer_to_an_uncertain_item_gives_the_exact_moments_of_all_three(
        Link link, double slopeVariance, double interceptVariance, double covariance, bool right)
    {
        var (before, item) =
            (new Gaussian(0.4, 0.7), new ItemBelief(new Gaussian(1, slopeVariance), new Gaussian(-0.8, interceptVariance), covariance));
        var lean = covariance / interceptVariance;
        var sums = new double[8];
        var axis = Axis(reach: 7, step: 0.25).ToList();
        foreach (var ((x, first), (y, second), (z, third)) in from x in axis from y in axis from z in axis select (x, y, z))
        {
            var theta = before.Mean + (before.StandardDeviation * x);
            var intercept = item.Intercept.Mean + (item.Intercept.StandardDeviation * y);
            var slope = 1 + (lean * (intercept - item.Intercept.Mean)) + (Math.Sqrt(slopeVariance - (lean * covariance)) * z);
            var argument = (right ? 1 : -1) * ((slope * theta) + intercept);
            var mass = first * second * third * (link == Link.Logistic ? SpecialFunctions.Logistic(argument) : SpecialFunctions.Erfc(
                -argument / Math.Sqrt(2)) / 2);
            ReadOnlySpan<double> terms = [1, theta, slope, intercept, theta * theta, slope * slope, intercept * intercept, slope * intercept];
            for (var term = 0; term < terms.Length; term++)
            {
                sums[term] += mass * terms[term];
            }
        }

        var (ability, learned, logProbability) = MomentMatching.Update(before, item, link, right);

        var m = Array.ConvertAll(sums, sum => sum / sums[0]);
        double[] exact =
            [Math.Log(sums[0]), m[1], m[2], m[3], m[4] - (m[1] * m[1]), m[5] - (m[2] * m[2]), m[6] - (m[3] * m[3]), m[7] - (m[2] * m[3])];
        double[] found =
        [
            logProbability, ability.Mean, learned.Slope.Mean, learned.Intercept.Mean,
            ability.Variance, learned.Slope.Variance, learned.Intercept.Variance, learned.Covariance,
        ];
        Assert.All(exact.Zip(found), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    private static IEnumerable<(double Z, double Weight)> Axis(double reach, double step) =>
        Generate.LinearRange(-reach, step, reach).Select(z => (z, step * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI)));
}
