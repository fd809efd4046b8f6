using CsCheck;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Numerics;

public sealed class TruncatedNormalTests
{
    [Fact]
    public void Every_row_of_the_high_precision_table_is_met_to_1e_9()
    {
        var rows = ReferenceFiles.Csv("truncated-normal.csv").Skip(1).Select(row => Array.ConvertAll(row, ReferenceFiles.Number)).ToList();

        var errors = rows.SelectMany(row =>
        {
            var actual = TruncatedNormal.Between(row[0], row[1]);
            return new[] { actual.LogProbability, actual.Mean, actual.VarianceLoss }
                .Zip(row[2..], (value, expected) => Math.Abs(value - expected) / Math.Max(1, Math.Abs(expected)));
        }).ToList();

        Figures.Report($"largest error {errors.Max():E1}");
        Assert.Equal(143, rows.Count);
        Assert.All(errors, error => Assert.InRange(error, 0, 1e-9));
    }

    [Fact]
    public void The_whole_line_teaches_nothing()
    {
        var whole = TruncatedNormal.Between(double.NegativeInfinity, double.PositiveInfinity);

        Assert.Equal((1, 0, 0), (whole.Probability, whole.Mean, whole.VarianceLoss));
    }

    [Fact]
    public void Two_halves_of_an_interval_add_up_to_it_however_far_out_or_narrow()
    {
        var intervals = Gen.Select(Gen.OneOf(Gen.Double[-20, 20], Gen.Double[-1000, 1000]), Gen.Double[-7, 1.5], Gen.Double[0.1, 0.9]);

        intervals.ForEach(5_000, AssertHalvesAddUp);
    }

    private static void AssertHalvesAddUp((double From, double LogWidth, double Split) interval)
    {
        var (from, width) = (interval.From, Math.Pow(10, interval.LogWidth));
        var (middle, to) = (from + (interval.Split * width), from + width);
        var (whole, left, right) =
            (TruncatedNormal.Between(from, to), TruncatedNormal.Between(from, middle), TruncatedNormal.Between(middle, to));
        var leftShare = Math.Exp(left.LogProbability - whole.LogProbability);
        var rightShare = Math.Exp(right.LogProbability - whole.LogProbability);

        Assert.InRange(whole.Mean, from, to);
        Assert.InRange(whole.VarianceLoss, 0, 1 + 1e-12);
        Assert.Equal(1, leftShare + rightShare, 1e-8);
        Assert.Equal(whole.Mean, ((leftShare * left.Mean) + (rightShare * right.Mean)) / (leftShare + rightShare), 1e-8);
    }
}
