using Ogive.Estimation.Adaptive;
using Ogive.Estimation.Items;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Tests.Adaptive;

/// <summary>The simulations of Fuh, Ip and Chen (2020), run through the selectors that sessions use.</summary>
public sealed class UpAndDownPaperTests
{
    /// <summary>The paper's levels, 0.1 apart, may repeat. Here each has more copies than a walk of 150 items can use.</summary>
    private static readonly ItemBank Levels = new(
        from level in Enumerable.Range(-40, 101)
        from copy in Enumerable.Range(0, 75)
        select TestBanks.Binary($"{level}/{copy}", 1, level / 10.0));

    [Theory]
    [InlineData(ItemSelection.UpDown, 50, 0, 0.079, 0.946, 1.117)]
    [InlineData(ItemSelection.UpDown, 50, 1, 0.089, 0.951, 1.145)]
    [InlineData(ItemSelection.UpDown, 50, 2, 0.099, 0.950, 1.228)]
    [InlineData(ItemSelection.UpDown, 100, 0, 0.041, 0.947, 0.790)]
    [InlineData(ItemSelection.UpDown, 100, 1, 0.040, 0.948, 0.800)]
    [InlineData(ItemSelection.UpDown, 100, 2, 0.045, 0.949, 0.827)]
    [InlineData(ItemSelection.UpDown, 150, 0, 0.026, 0.953, 0.646)]
    [InlineData(ItemSelection.UpDown, 150, 1, 0.027, 0.950, 0.651)]
    [InlineData(ItemSelection.UpDown, 150, 2, 0.029, 0.951, 0.666)]
    [InlineData(ItemSelection.BMatch, 50, 0, 0.085, 0.950, 1.132)]
    [InlineData(ItemSelection.BMatch, 50, 1, 0.084, 0.952, 1.136)]
    [InlineData(ItemSelection.BMatch, 50, 2, 0.089, 0.949, 1.146)]
    [InlineData(ItemSelection.BMatch, 100, 0, 0.042, 0.950, 0.795)]
    [InlineData(ItemSelection.BMatch, 100, 1, 0.044, 0.950, 0.796)]
    [InlineData(ItemSelection.BMatch, 100, 2, 0.040, 0.948, 0.800)]
    [InlineData(ItemSelection.BMatch, 150, 0, 0.027, 0.955, 0.647)]
    [InlineData(ItemSelection.BMatch, 150, 1, 0.027, 0.950, 0.647)]
    [InlineData(ItemSelection.BMatch, 150, 2, 0.028, 0.949, 0.649)]
    public void Tables_4_and_5_hold_within_Monte_Carlo_error(
        ItemSelection selection, int length, double theta, double variance, double coverage, double intervalLength)
    {
        var examinees = selection == ItemSelection.UpDown ? 1_500_000 / length : 1_000;
        var design = Design(selection, length) with { Strata = 1, Range = (-6, 8) };
        var simulation = new Simulation { Examinees = examinees, Seed = length + (int)theta, Abilities = new(theta, 0) };
        var found = simulation.Run(new(Levels, design)).Recovery;
        var (foundVariance, foundLength) = ((found.Rmse * found.Rmse) - (found.Bias * found.Bias), 2 * Gaussian.Z95 * found.MeanStandardError);
        Figures.Report($"variance {foundVariance:0.000}, coverage {found.Coverage:0.000}, interval {foundLength:0.000}");

        // Three standard errors of the difference. The paper took its variances from 1,000 replications, and the rest from 10,000.
        Assert.Equal(variance, foundVariance, 3 * variance * Math.Sqrt((2.0 / 1_000) + (2.0 / examinees)));
        Assert.Equal(coverage, found.Coverage, 3 * Math.Sqrt(0.95 * 0.05 * ((1.0 / 10_000) + (1.0 / examinees))));
        Assert.Equal(intervalLength, foundLength, 0.005);
        Assert.Equal(length, found.MeanLength);
    }

    [Theory]
    [InlineData(ItemSelection.Stratified, 20, 0.43)]
    [InlineData(ItemSelection.Stratified, 30, 0.35)]
    [InlineData(ItemSelection.Stratified, 40, 0.29)]
    [InlineData(ItemSelection.StratifiedRounds, 20, 0.43)]
    [InlineData(ItemSelection.StratifiedRounds, 30, 0.36)]
    [InlineData(ItemSelection.StratifiedRounds, 40, 0.31)]
    [InlineData(ItemSelection.UpDown, 20, 0.54)]
    [InlineData(ItemSelection.UpDown, 30, 0.42)]
    [InlineData(ItemSelection.UpDown, 40, 0.34)]
    public void Each_method_has_the_error_that_an_independent_program_found(ItemSelection selection, int length, double rmse) =>
        Assert.Equal(rmse, RmseOnReferenceBank(selection, length), 0.02);

    [Fact]
    public void The_staircase_comes_within_five_percent_of_estimating_after_every_answer() =>
        Assert.InRange(RmseOnReferenceBank(ItemSelection.Staircase, 30) / RmseOnReferenceBank(ItemSelection.Stratified, 30), 0.95, 1.05);

    private static TestDesign Design(ItemSelection selection, int length) =>
        new() { Selection = selection, Estimator = Estimator.Ml, Stop = new() { MaxLength = length } };

    private static double RmseOnReferenceBank(ItemSelection selection, int length)
    {
        var test = new AdaptiveTest(TestBanks.Reference(), Design(selection, length));
        var rmse = new Simulation { Examinees = 10_000, Seed = 1 }.Run(test).Recovery.Rmse;
        Figures.Report($"{selection} of {length}: RMSE {rmse:0.000}");
        return rmse;
    }
}
