using System.Text.Json.Serialization;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// What a user chooses about a pool. Only the pins, the anchor, the pause and the trust can change once it exists.
/// </summary>
public sealed record PoolSettings
{
    public RatingScale Scale { get; init; } = RatingScale.FiveStars;

    public RatingPreset Preset { get; init; }

    public ModelForm Form { get; init; }

    public LinkFunction Link { get; init; }

    /// <summary>Null leaves it to the preset: see <see cref="EffectiveDrift"/>.</summary>
    public DriftClock? Drift { get; init; }

    /// <summary>Whether each rater has a noise scale of their own. Null leaves it to the preset: see <see cref="HasRaterNoise"/>.</summary>
    public bool? RaterNoise { get; init; }

    /// <summary>Leaves the product of the variances of discrimination and quality out of a rating's spread, as the paper prints it.</summary>
    public bool PrintedSpread { get; init; }

    /// <summary>A product known to be better than average, which fixes the sign in which quality is shown.</summary>
    public string? AnchorProduct { get; init; }

    /// <summary>Keeps the model as it is: no tuning falls due, and refinement re-estimates only raters and products.</summary>
    public bool TuningPaused { get; init; }

    /// <summary>
    /// For panels of trusted judges: turns off the bounds on a rater's influence, and the watch for bursts and
    /// steps of quality. The paper's presets have neither.
    /// </summary>
    public bool TrustsRaters { get; init; }

    public ModelPins Pins { get; init; } = new();

    /// <summary>
    /// The clock of a new pool: by default mixed under the auto preset, and as the paper has it under the others.
    /// </summary>
    [JsonIgnore]
    public DriftClock EffectiveDrift => DriftUnder(LatestMethod);

    /// <summary>By default true under <see cref="RatingPreset.Auto"/>. In Muraki's form discrimination does this job.</summary>
    [JsonIgnore]
    public bool HasRaterNoise => Form == ModelForm.Ordinal && (RaterNoise ?? Preset == RatingPreset.Auto);

    /// <summary>The method of a new pool, and of any pool once it is refined.</summary>
    internal RatingMethod LatestMethod => Preset == RatingPreset.Auto ? RatingMethod.Robust : RatingMethod.Plain;

    /// <summary>Whether ratings are applied by the paper's Algorithm 1, which covers only the paper's own model.</summary>
    internal bool UsesAlgorithmOne =>
        Preset != RatingPreset.Auto && Form == ModelForm.Ordinal && Link == LinkFunction.Probit && !HasRaterNoise;

    public static PoolSettings For(RatingPreset preset, RatingScale scale) => new() { Preset = preset, Scale = scale };

    /// <summary>The clock in force while the pool's model is of the given method.</summary>
    public DriftClock DriftUnder(RatingMethod method) => Drift ?? (Preset, method) switch
    {
        (RatingPreset.WengCoad, _) => DriftClock.Off,
        (_, RatingMethod.Robust) => DriftClock.Mixed,
        _ => DriftClock.PerRating,
    };

    /// <exception cref="InvalidInputException">The settings contradict each other, or a pin is out of range.</exception>
    public void Validate()
    {
        if (Scale is null || Pins is null || !Enum.IsDefined(Preset) || !Enum.IsDefined(Form) || !Enum.IsDefined(Link)
            || !Enum.IsDefined(EffectiveDrift))
        {
            throw new InvalidInputException("The settings need a scale, and a known preset, form, link and drift clock.");
        }

        if (Form == ModelForm.Muraki && RaterNoise == true)
        {
            throw new InvalidInputException(
                "In Muraki's form a rater's discrimination is already their noise scale. Leave rater noise unset.");
        }

        if (PrintedSpread && !UsesAlgorithmOne)
        {
            throw new InvalidInputException(
                "The printed spread belongs to the paper's own algorithm. Use it with a weng-coad preset, the ordinal form, "
                + "the probit link and no rater noise.");
        }

        Pins.Validate(this);
    }

    /// <summary>
    /// The settings under which a pool goes on from a model to the latest method. A drift of quality that was pinned
    /// per rating would mean something else per day, so it keeps its clock.
    /// </summary>
    internal PoolSettings Succeeding(RatingModel model) =>
        model.Method != LatestMethod && Pins.QualityDrift > 0 ? this with { Drift = DriftUnder(model.Method) } : this;

    /// <summary>Whether the two differ at most in what may change in a pool's life.</summary>
    internal bool DescribesSamePoolAs(PoolSettings other) =>
        (Scale, Preset, Form, Link, EffectiveDrift, HasRaterNoise, PrintedSpread)
        == (other.Scale, other.Preset, other.Form, other.Link, other.EffectiveDrift, other.HasRaterNoise, other.PrintedSpread);
}
