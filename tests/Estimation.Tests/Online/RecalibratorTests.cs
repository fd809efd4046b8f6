using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Online;
using Ogive.Estimation.Responses;
using Ogive.Estimation.Tests.Items;
using Ogive.Estimation.Tests.Reference;

namespace Ogive.Estimation.Tests.Online;

public sealed class RecalibratorTests
{
    private static readonly ItemBank Published = new(ItemSamples.Binary(15).Items.Select(item => item with { Group = "core" }));
    private static readonly Item NewBinary = new("new", ItemModel.TwoParameter, [1.4], [-0.9]);
    private static readonly Item NewGraded = new("scale", ItemModel.Graded, [1.1], [0.8, -1.2]) { Codes = [1, 2, 3] };

    /// <summary>The examinees are abler and less varied than the scale's population, so a free calibration would be far off it.</summary>
    private static readonly ResponseData Data = Simulate(new Gaussian(0.8, 0.5));

    [Theory]
    [InlineData(null, 2)]
    [InlineData(new[] { "i1", "i4", "i7", "i8", "i9", "i13" }, 11)]
    [InlineData(new string[0], 17)]
    public void New_items_land_on_the_published_scale_however_it_is_held(string[]? anchors, int estimated)
    {
        var result = Recalibrator.Run(Data, Published, new RecalibrationOptions { Anchors = anchors?.ToHashSet() });

        Assert.Equal(estimated, result.Estimated);
        Assert.Equal([.. Published.Items.Select(item => item.Id), "new", "scale"], result.Bank.Items.Select(item => item.Id));
        Assert.Equal(17 - estimated, Published.Items.Count(item => item.HasSameParameters(result.Bank.Find(item.Id))));
        Assert.All(result.Bank.Items[..15], item => Assert.Equal("core", item.Group));
        Assert.Same(Published.Latent, result.Bank.Latent);
        Assert.All([NewBinary, NewGraded], truth =>
        {
            var found = result.Bank.Find(truth.Id);
            Assert.Equal(truth.Codes.AsEnumerable(), found.Codes);
            Assert.Equal(truth.Slope, found.Slope, 3 * found.Errors.Slopes[0].Value);
            Assert.Equal(truth.Intercepts[0], found.Intercepts[0], 3 * found.Errors.Intercepts[0].Value);
            Assert.InRange(ItemScale.ScoreGap(truth, found, new Gaussian(0.8, 0.5)), 0, 0.04);
        });
    }

    [Fact]
    public void Nothing_is_made_until_an_item_has_enough_answers_and_an_unknown_anchor_is_refused()
    {
        Assert.Null(Recalibrator.Run(Data, Published, new RecalibrationOptions { MinResponses = 5000 }));
        Assert.Contains(
            "'new'", Assert.Throws<InvalidInputException>(
                () => Recalibrator.Run(Data, Published, new() { Anchors = new HashSet<string> { "new" } })).Message);
    }

    [Fact]
    public void A_row_counts_towards_enough_answers_by_its_weight()
    {
        var result = Recalibrator.Run(SocialLifeFeelings.Patterns(), published: null, new RecalibrationOptions { MinResponses = 1490 });

        Assert.Equal(5, result?.Estimated);
        Assert.Null(Recalibrator.Run(SocialLifeFeelings.Patterns(), published: null, new RecalibrationOptions { MinResponses = 1491 }));
    }

    [Fact]
    public void A_rescaled_item_gives_the_same_probabilities_at_the_moved_ability()
    {
        var item = new Item("x", ItemModel.GeneralizedPartialCredit, [1.3], [0.4, -0.2]);

        Assert.All(
            [0, 1, 2], category => Assert.Equal(item.Probability(0.7, category), item.Rescaled(10, 50).Probability(57, category), 1e-12));
    }

    /// <summary>With an item that everyone gets right, one that few saw, and a code that a published item lacks.</summary>
    private static ResponseData Simulate(Gaussian population)
    {
        var (builder, random) = (new ResponseDataBuilder(), new SeededRandom(6));
        for (var person = 0; person < 4000; person++)
        {
            var theta = random.NextNormal(population);
            foreach (var item in Published.Items.Concat([NewBinary, NewGraded]))
            {
                builder.Add($"{person}", item.Id, item.Codes[item.Draw(item.Slope * theta, random.NextUniform())]);
            }

            builder.Add($"{person}", person < 10 ? "rare" : "easy", person < 5 ? 0 : 1);
        }

        builder.Add("0", "i4", 9);
        return builder.Build();
    }
}
