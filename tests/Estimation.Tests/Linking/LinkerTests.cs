using Ogive.Estimation.Calibration;
using Ogive.Estimation.Items;
using Ogive.Estimation.Linking;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Responses;

namespace Ogive.Estimation.Tests.Linking;

public sealed class LinkerTests
{
    private const int CommonItems = 20;

    public static TheoryData<LinkMethod> Methods => [.. Enum.GetValues<LinkMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_known_change_of_scale_is_undone(LinkMethod method)
    {
        // With old θ = 1.5 new θ + 2, a new slope is 1.5 a, and a new difficulty (b − 2) / 1.5.
        (ItemModel Model, double Slope, double[] Difficulties)[] items =
        [
            (ItemModel.TwoParameter, 0.8, [1]),
            (ItemModel.Graded, 1.4, [0.5, 2.5]),
            (ItemModel.GeneralizedPartialCredit, 1.1, [2.2, 1.4, 3]),
        ];
        ItemBank Bank(double stretch, double shift) => new(items.Select((item, place) =>
            new DifficultyForm(item.Slope * stretch, [.. item.Difficulties.Select(b => (b - shift) / stretch)])
                .ToItem($"q{place}", item.Model)));

        var result = Linker.Link(Bank(1, 0), Bank(1.5, 2), new() { Method = method });

        Assert.Equal(1.5, result.Link.Slope, 1e-7);
        Assert.Equal(2, result.Link.Intercept, 1e-7);
        Assert.Equal(2.25, result.Bank.Latent.Marginal().Variance, 1e-6);
        Assert.All(result.Items, item => Assert.Equal(0, item.Gap, 1e-7));
    }

    [Fact]
    public void Rasch_banks_keep_their_unit()
    {
        static ItemBank Bank(params double[] difficulties) =>
            new(difficulties.Select((b, place) => new Item($"q{place}", ItemModel.Rasch, [1], [-b])));

        var link = Linker.Link(Bank(-1, 0, 1), Bank(-2.5, -1, 0.5)).Link;

        Assert.Equal(1, link.Slope);
        Assert.Equal(1, link.Intercept, 1e-6);
    }

    [Fact]
    public void Banks_that_cannot_be_linked_are_refused_with_the_cause()
    {
        var item = new Item("q", ItemModel.TwoParameter, [1], [0]);
        string Refusal(Item other) =>
            Assert.Throws<InvalidInputException>(() => Linker.Link(new([item]), new([other]))).Message;

        Assert.Contains("no calibrated item in common", Refusal(new("r", ItemModel.TwoParameter, [1], [0])));
        Assert.Contains("no calibrated item in common", Refusal(item with { Flags = [ItemFlags.NoResponses] }));
        Assert.Contains("fall in the other", Refusal(new("q", ItemModel.TwoParameter, [-1], [0])));
        Assert.Contains("0, 1, 2 in the new", Refusal(new("q", ItemModel.Graded, [1], [1, -1])));
    }

    [Theory]
    [InlineData(100, 40)]
    [InlineData(1_000, 40)]
    [InlineData(5_000, 10)]
    public void At_most_one_steady_item_in_twenty_is_flagged(int persons, int runs)
    {
        var checks = Enumerable.Range(0, runs).SelectMany(seed => Simulate(seed, persons, shift: 0).Items).ToList();

        var share = checks.Count(item => item.Moved) / (double)checks.Count;

        Figures.Report($"{persons} persons a side: {share:P1} of {checks.Count} steady items flagged");
        Assert.InRange(share, 0, 0.05);
    }

    [Fact]
    public void An_item_that_moved_by_half_a_logit_is_flagged_four_times_in_five()
    {
        const int Runs = 100;

        var found = Enumerable.Range(0, Runs).Count(seed => Simulate(seed, persons: 1_000, shift: 0.5).Items[0].Moved);

        Figures.Report($"flagged in {found} of {Runs} runs");
        Assert.InRange(found, Runs * 4 / 5, Runs);
    }

    /// <summary>Two samples, the second abler, in which the first item's difficulty is lower by the shift.</summary>
    private static LinkResult Simulate(int seed, int persons, double shift)
    {
        var random = new SeededRandom(seed);
        var items = Enumerable.Range(0, CommonItems)
            .Select(_ => (Slope: 0.8 + (1.2 * random.NextUniform()), Difficulty: (3 * random.NextUniform()) - 1.5))
            .ToList();
        ItemBank Calibrate(double mean, double easier)
        {
            var builder = new ResponseDataBuilder();
            for (var person = 0; person < persons; person++)
            {
                var theta = mean + random.NextNormal();
                foreach (var (place, (slope, difficulty)) in items.Index())
                {
                    var chance = 1 / (1 + Math.Exp(-slope * (theta - difficulty + (place == 0 ? easier : 0))));
                    builder.Add($"{person}", $"q{place}", random.NextUniform() < chance ? 1 : 0);
                }
            }

            return Calibrator.Calibrate(builder.Build(), new CalibrationOptions { MaxThreads = 1 }).Bank;
        }

        return Linker.Link(Calibrate(0, 0), Calibrate(0.5, shift));
    }
}
