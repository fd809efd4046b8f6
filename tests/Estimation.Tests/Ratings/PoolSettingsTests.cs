using System.Text.Json;
using Ogive.Estimation.Ratings;

namespace Ogive.Estimation.Tests.Ratings;

public sealed class PoolSettingsTests
{
    [Theory]
    [InlineData("1..5", 5, 3, 2)]
    [InlineData("0.5..5:0.5", 10, 3.5, 6)]
    [InlineData("0..1", 2, 1, 1)]
    [InlineData("-10..10", 21, -10, 0)]
    [InlineData("0..1:0.1", 11, 0.3, 3)]
    public void A_scale_is_read_written_and_numbered(string text, int levels, double rating, int level)
    {
        var scale = RatingScale.Parse(text);

        Assert.Equal((text, levels, rating), (scale.ToString(), scale.Levels, scale.ValueOf(level)));
        Assert.Equal((true, level), (scale.TryGetLevel((float)rating, out var found), found));
    }

    [Theory]
    [InlineData("5", "is not a scale")]
    [InlineData("1..5:x", "is not a scale")]
    [InlineData("5..1", "must rise")]
    [InlineData("1..5:0", "must rise")]
    [InlineData("NaN..5", "must rise")]
    [InlineData("1..5:3", "miss its highest")]
    [InlineData("0..100", "has 101 levels")]
    [InlineData("1..5:Infinity", "has 1 levels")]
    public void A_bad_scale_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => RatingScale.Parse(text)).Message);

    [Theory]
    [InlineData(3.5)]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_rating_off_the_scale_is_refused_and_changes_nothing(double rating)
    {
        var pool = new RatingPool();

        Assert.Contains("1..5", Assert.Throws<InvalidInputException>(() => pool.Rate("ann", "tea", rating)).Message);
        Assert.Empty(pool.Raters);
    }

    [Fact]
    public void Settings_and_models_survive_JSON_exactly()
    {
        var model = RatingSets.Simulated(RatingSets.Small).Into(RatingSets.Auto).Model;
        var settings = new PoolSettings
        {
            Scale = new(0, 2, 0.5),
            Link = LinkFunction.Logistic,
            Drift = DriftClock.PerDay,
            AnchorProduct = "thé",
            Pins = ModelPins.All(model),
        };

        Assert.Equal(settings, JsonSerializer.Deserialize<PoolSettings>(JsonSerializer.Serialize(settings)));
        Assert.Equal(model, JsonSerializer.Deserialize<RatingModel>(JsonSerializer.Serialize(model)));
    }

    [Fact]
    public void Contradictory_settings_and_pins_out_of_range_are_refused_with_their_cause()
    {
        (PoolSettings Settings, string Cause)[] cases =
        [
            (new() { Pins = new() { Cutpoints = [0, 1] } }, "Give 4"),
            (new() { Pins = new() { Cutpoints = [0, 1, 1, 2] } }, "cutpoint 3"),
            (new() { Pins = new() { Cutpoints = [0, 1, 2, double.NaN] } }, "cutpoint 4"),
            (new() { Pins = new() { QualityPrior = new(0, 0) } }, "prior of quality"),
            (new() { Pins = new() { LeniencyDrift = -1 } }, "drift of leniency"),
            (new() { Drift = DriftClock.Off, Pins = new() { QualityDrift = 0.1 } }, "drift is off"),
            (new() { Form = ModelForm.Muraki, Pins = new() { DiscriminationPrior = new(-1, 1) } }, "positive"),
            (new() { Form = ModelForm.Muraki, RaterNoise = true }, "already their noise"),
            (new() { PrintedSpread = true }, "weng-coad"),
            (new() { Preset = (RatingPreset)9 }, "known preset"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Cause, Assert.Throws<InvalidInputException>(each.Settings.Validate).Message));
    }
}
