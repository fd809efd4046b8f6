using System.CommandLine;
using Ogive.Cli.Api;
using Ogive.Cli.Terminal;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Cli.Ratings;

/// <summary>The flags that describe a new pool.</summary>
internal static class PoolFlags
{
    private static readonly Option<string> ScaleOption =
        Flag.Of<string>("--scale", "LOW..HIGH[:STEP]", "The ratings' scale, such as 1..5 (the default), or 0.5..5:0.5 for half stars.");

    private static readonly Option<PoolPreset?> Preset =
        Choices.Option<PoolPreset>("--preset", "Where the model comes from. The default, auto, learns it.");
    private static readonly Option<DriftUnit?> Drift =
        Choices.Option<DriftUnit>("--drift", "How raters and products may change. By default, the preset's way.");
    private static readonly Option<RatingForm?> Form = Choices.Option<RatingForm>("--form", "The form of the model. The default is ordinal.");
    private static readonly Option<RatingLink?> Link = Choices.Option<RatingLink>("--link", "The link function. The default is probit.");

    private static readonly Option<Switch?> RaterNoise =
        Choices.Option<Switch>("--rater-noise", "Whether each rater has a noise scale of their own. By default, the preset's way.");

    private static readonly Option<bool> PrintedSpread =
        Flag.Switch("--printed-spread", "With a weng-coad preset, compute a rating's spread as the paper prints it.");

    public enum Switch
    {
        Off,
        On,
    }

    public static Option<string> Anchor { get; } =
        Flag.Of<string>("--anchor", "PRODUCT", "A product known to be better than average, which fixes the sign of quality.");

    public static Option<Switch?> Bounds { get; } = Choices.Option<Switch>(
        "--bounds", "Off trusts the raters, as for a panel of judges: no bounds on their influence, and no alerts.");

    public static Option[] AtCreation =>
        [ScaleOption, Preset, Drift, Bounds, Form, Link, RaterNoise, PrintedSpread, Anchor];

    /// <summary>The pool that the flags describe, with what they leave open unset.</summary>
    public static Pool Describe(ApiCall call)
    {
        var scale = call.Value(ScaleOption) is { } text ? RatingScale.Parse(text) : null;
        var pool = new Pool
        {
            Name = call.Pool(),
            Scale = scale is null ? null : new Scale { Lowest = scale.Lowest, Highest = scale.Highest, Step = scale.Step },
            Preset = call.Value(Preset).GetValueOrDefault(),
            Drift = call.Value(Drift).GetValueOrDefault(),
            Form = call.Value(Form).GetValueOrDefault(),
            Link = call.Value(Link).GetValueOrDefault(),
            PrintedSpread = call.Value(PrintedSpread),
            TrustsRaters = call.Value(Bounds) == Switch.Off,
            AnchorProduct = call.Value(Anchor) ?? "",
        };
        if (call.Value(Bounds) == Switch.On && pool.Preset is not (PoolPreset.Unspecified or PoolPreset.Auto))
        {
            throw new InvalidInputException("The paper's presets have no bounds. Leave out --bounds on, or --preset.");
        }

        if (call.Value(RaterNoise) is { } noise)
        {
            pool.RaterNoise = noise == Switch.On;
        }

        return pool;
    }

    public static RatingScale ScaleOf(Pool pool) => pool.Scale is { } scale ? new(scale.Lowest, scale.Highest, scale.Step) : RatingScale.FiveStars;

    /// <summary>Refuses a flag that contradicts the pool as it was created, which would otherwise be silently without effect.</summary>
    public static void RequireAgreement(ApiCall call, Pool wanted, Pool existing)
    {
        var bounds = existing.TrustsRaters || existing.Preset != PoolPreset.Auto ? Switch.Off : Switch.On;
        (bool Differs, Option Flag, string Value)[] settings =
        [
            (wanted.Scale is not null && ScaleOf(wanted) != ScaleOf(existing), ScaleOption, $"{ScaleOf(existing)}"),
            (wanted.Preset != default && wanted.Preset != existing.Preset, Preset, existing.Preset.Spelled()),
            (wanted.Drift != default && wanted.Drift != existing.Drift, Drift, existing.Drift.Spelled()),
            (call.Value(Bounds) is { } asked && asked != bounds, Bounds, bounds.Spelled()),
            (wanted.Form != default && wanted.Form != existing.Form, Form, existing.Form.Spelled()),
            (wanted.Link != default && wanted.Link != existing.Link, Link, existing.Link.Spelled()),
            (wanted.HasRaterNoise && wanted.RaterNoise != existing.RaterNoise, RaterNoise, existing.RaterNoise ? "on" : "off"),
            (wanted.PrintedSpread && !existing.PrintedSpread, PrintedSpread, "off"),
            (wanted.AnchorProduct.Length > 0 && wanted.AnchorProduct != existing.AnchorProduct, Anchor, $"'{existing.AnchorProduct}'"),
        ];
        if (settings.FirstOrDefault(setting => setting.Differs) is (true, var flag, var value))
        {
            throw new InvalidInputException(
                $"Pool '{existing.Name}' already exists with {flag.Name} {value}. Leave that flag out, or name a new pool.");
        }
    }
}
