using MathNet.Numerics.Statistics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Tests.Numerics;

public sealed class SeededRandomTests
{
    [Fact]
    public void A_seed_gives_the_sequence_of_the_published_generator()
    {
        var random = new SeededRandom(42);

        Assert.Equal(
            [0x15780B2E0C2EC716, 0x6104D9866D113A7E, 0xAE17533239E499A1], new[] { random.NextBits(), random.NextBits(), random.NextBits() });
    }

    [Fact]
    public void Normal_draws_have_the_normal_moments_and_streams_are_unrelated()
    {
        var (first, second) = (Draw(stream: 0), Draw(stream: 1));

        Assert.Equal(0, first.Mean(), 0.02);
        Assert.Equal(1, first.Variance(), 0.03);
        Assert.Equal(0, first.Kurtosis(), 0.1);
        Assert.Equal(0, Correlation.Pearson(first, second), 0.02);

        static double[] Draw(int stream)
        {
            var random = new SeededRandom(7, stream);
            return [.. Enumerable.Range(0, 50_000).Select(_ => random.NextNormal())];
        }
    }

    [Fact]
    public void A_shuffle_gives_every_order_equally_often()
    {
        var random = new SeededRandom(3);

        var counts = Enumerable.Range(0, 6_000).CountBy(_ =>
        {
            char[] letters = ['a', 'b', 'c'];
            random.Shuffle(letters.AsSpan());
            return new string(letters);
        }).ToList();

        Assert.Equal(6, counts.Count);
        Assert.All(counts, order => Assert.InRange(order.Value, 880, 1_120));
    }
}
