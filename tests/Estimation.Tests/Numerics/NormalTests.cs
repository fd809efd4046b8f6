using System.Runtime.Intrinsics;
using MathNet.Numerics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Tests.Numerics;

public sealed class NormalTests
{
    [Fact]
    public void The_distribution_function_keeps_its_digits_in_the_tail()
    {
        for (var x = -30.0; x < 8; x += 0.037)
        {
            Assert.Equal(1, Normal.Cdf(x) / ReferenceCdf(x), 1e-9);
            Assert.Equal(Math.Log(ReferenceCdf(x)), Normal.LogCdf(x), 1e-9);
        }

        Assert.Equal((0, 1), (Normal.Cdf(double.NegativeInfinity), Normal.Cdf(double.PositiveInfinity)));
        Assert.Equal(Gaussian.Z95, Normal.Quantile(0.975), 1e-9);
    }

    [Fact]
    public void Eight_lanes_of_single_precision_hold_five_digits_out_to_their_reach()
    {
        for (var x = -NormalLanes.Reach; x < NormalLanes.Reach - 0.5f; x += 0.0371f)
        {
            var (from, to) = (new NormalLanes(Vector256.Create(x)), new NormalLanes(Vector256.Create(x + 0.5f)));
            var between = x > 0 ? ReferenceCdf(-x) - ReferenceCdf(-x - 0.5f) : ReferenceCdf(x + 0.5f) - ReferenceCdf(x);

            Assert.Equal(1, from.Cdf[0] / ReferenceCdf(x), 2e-5);
            Assert.Equal(1, NormalLanes.Between(from, to)[7] / between, 2e-5);
            Assert.Equal(1, NormalLanes.Exp(Vector256.Create(x))[3] / Math.Exp(x), 2e-6);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(61)]
    public void A_Gauss_Hermite_rule_gives_the_normal_moments(int count)
    {
        var rule = new GaussHermite(count);

        var moments = Enumerable.Range(0, 6)
            .Select(power => Enumerable.Range(0, count).Sum(node => rule.Weights[node] * Math.Pow(rule.Nodes[node], power)));

        Assert.All(moments.Zip([1, 0, 1, 0, 3, 0]), pair => Assert.Equal(pair.Second, pair.First, 1e-12));
    }

    private static double ReferenceCdf(double x) => SpecialFunctions.Erfc(-x / Math.Sqrt(2)) / 2;
}
