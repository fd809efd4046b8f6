using Ogive.Estimation.Calibration;
using static Ogive.Estimation.Tests.Reference.SocialLifeFeelings;

namespace Ogive.Estimation.Tests.Calibration;

/// <summary>The worked example of Cai and Thissen's chapter, with two signs corrected.</summary>
public sealed class SocialLifeFeelingsTests
{
    private static readonly CalibrationOptions Chapter = new()
    {
        QuadraturePoints = 49,
        StartingValues = Bank(slopes: [1, 1, 1, 1, 1], intercepts: [-1.5, -1, 0, 1, 1.5]),
    };

    [Fact]
    public void The_first_cycle_is_the_chapters()
    {
        var fit = Calibrator.Calibrate(Patterns(), Chapter with { Accelerate = false, MaxIterations = 1 });

        Assert.Equal(-2.115, fit.Bank[0].Intercepts[0], 0.0005);
        Assert.Equal(1.108, fit.Bank[0].Slope, 0.0005);
        Assert.False(fit.Converged);
        Assert.Contains(fit.Warnings, warning => warning.Code == CalibrationWarning.NotConverged);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EM_reaches_the_chapters_estimates(bool accelerate)
    {
        var fit = Calibrator.Calibrate(Patterns(), Chapter with { Accelerate = accelerate, Tolerance = accelerate ? null : 1e-6 });

        Assert.True(fit.Converged);
        Fits.AssertNear(Fits.Parameters(Estimates), Fits.Parameters(fit.Bank), 0.0005);
        Assert.Equal(-4129.184, fit.LogLikelihood, 0.001);
        Assert.Equal(1490, fit.Persons);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void MHRM_ends_within_half_a_standard_error_of_them(long seed)
    {
        var fit = Calibrator.Calibrate(Patterns(), Chapter with { Method = CalibrationMethod.Mhrm, Seed = seed });

        double[] misses = [.. Simulation.Misses(Estimates, fit.Bank).Select(Math.Abs)];
        Figures.Report($"{fit.Iterations} cycles, at most {misses.Max():0.00} standard errors off");
        Assert.True(fit.Converged);
        Assert.Equal(10, misses.Length);
        Assert.InRange(misses.Max(), 0, 0.5);
    }

    [Fact]
    public void Counts_of_patterns_give_what_the_persons_one_by_one_give()
    {
        var options = new CalibrationOptions { Tolerance = 1e-9 };
        var patterns = Patterns();
        var persons = Simulation.Responses(patterns.ItemIds, Enumerable.Range(0, patterns.PersonCount).SelectMany(
            row => Enumerable.Repeat(
                patterns.ResponsesOf(row).ToArray().Select(answer => (answer.Item, answer.Code)), (int)patterns.Weight(row))));

        var (counted, listed) = (Calibrator.Calibrate(patterns, options), Calibrator.Calibrate(persons, options));

        Fits.AssertNear(Fits.Parameters(listed.Bank), Fits.Parameters(counted.Bank), 1e-7);
        Fits.AssertErrorsNear(Fits.Errors(listed), Fits.Errors(counted), 1e-4);
        Assert.Equal(listed.Reliability[0], counted.Reliability[0], 1e-7);
    }
}
