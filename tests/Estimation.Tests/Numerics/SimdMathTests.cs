using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Tests.Numerics;

public sealed class SimdMathTests
{
    [Fact]
    public void The_vector_exponential_is_the_runtimes_to_the_last_digits()
    {
        double[] arguments = [.. Enumerable.Range(-4000, 8000).Select(step => step * 0.17499)];
        double[] results = [.. arguments];

        SimdMath.Exp(results, factor: 1, shift: 0);

        Assert.All(arguments.Zip(results), pair => Assert.Equal(1, pair.Second / Math.Exp(pair.First), 1e-15));
    }

    [Fact]
    public void The_vector_logarithm_is_the_runtimes_to_the_last_digits_and_finite_at_zero()
    {
        double[] arguments = [.. Enumerable.Range(-4000, 8000).Select(step => Math.Exp(Math.Pow(step / 450.1, 3)))];
        double[] results = [.. arguments], zeros = new double[Simd.Line];

        SimdMath.Log(results);
        SimdMath.Log(zeros);

        Assert.All(arguments.Zip(results), pair => Assert.Equal(Math.Log(pair.First), pair.Second, 1e-15 * Math.Abs(pair.Second)));
        Assert.InRange(zeros[0], -710, -708);
    }
}
