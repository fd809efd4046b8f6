using Google.Protobuf.WellKnownTypes;
using Ogive.Contracts;
using Ogive.Contracts.Events;
using Ogive.Estimation;
using Ogive.Estimation.Ratings;
using Ogive.V1;

namespace Ogive.Grains.Ratings.Messages;

/// <summary>Reads a pool's settings out of the API's messages.</summary>
internal static class PoolRequests
{
    private static readonly TimeSpan DefaultQuiet = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestQuiet = TimeSpan.FromDays(30);
    private static readonly string[] Changeable =
        ["display_name", "anchor_product", "pins", "tuning_paused", "refine_after_quiet", "trusts_raters"];

    public static PoolSettings ToSettings(this Pool pool)
    {
        EventFields.CheckText("pool.anchor_product", pool.AnchorProduct).OrRefuse();
        return new PoolSettings
        {
            Scale = pool.Scale is { } scale ? new RatingScale(scale.Lowest, scale.Highest, scale.Step == 0 ? 1 : scale.Step) : RatingScale.FiveStars,
            Preset = PoolEnums.Presets.Read(pool.Preset, "pool.preset") ?? RatingPreset.Auto,
            Form = PoolEnums.Forms.Read(pool.Form, "pool.form") ?? ModelForm.Ordinal,
            Link = PoolEnums.Links.Read(pool.Link, "pool.link") ?? LinkFunction.Probit,
            Drift = PoolEnums.Drifts.Read(pool.Drift, "pool.drift"),
            RaterNoise = pool.HasRaterNoise ? pool.RaterNoise : null,
            PrintedSpread = pool.PrintedSpread,
            AnchorProduct = pool.AnchorProduct.Length == 0 ? null : pool.AnchorProduct,
            TuningPaused = pool.TuningPaused,
            TrustsRaters = pool.TrustsRaters,
            Pins = ToPins(pool.Pins ?? new ModelParts()),
        };
    }

    public static PoolOptions ToOptions(this Pool pool)
    {
        EventFields.CheckText("pool.display_name", pool.DisplayName).OrRefuse();
        var quiet = pool.RefineAfterQuiet switch
        {
            null => pool.Preset is PoolPreset.Unspecified or PoolPreset.Auto ? DefaultQuiet : TimeSpan.Zero,
            { Seconds: >= 0, Nanos: >= 0 and < 1_000_000_000 } given when given.Seconds <= LongestQuiet.TotalSeconds => given.ToTimeSpan(),
            _ => throw ServiceException.Invalid("pool.refine_after_quiet", $"Give from 0 (never) to {LongestQuiet.Days} days."),
        };
        return new PoolOptions(pool.DisplayName, quiet);
    }

    /// <summary>A pool with the fields that the request names replaced, or cleared where the request leaves them empty.</summary>
    public static Pool Updated(this Pool pool, UpdatePoolRequest request)
    {
        var updated = pool.Clone();
        foreach (var path in FieldUpdates.PathsOf(request.UpdateMask, request.Pool, Changeable))
        {
            var names = path.Split('.');
            if (!Changeable.Contains(names[0]) || names.Length > (names[0] == "pins" ? 2 : 1) || !FieldMask.IsValid<Pool>(path))
            {
                throw ServiceException.Invalid(
                    "update_mask", $"'{path}' cannot be changed. Name any of {string.Join(", ", Changeable)}, or a pin such as pins.cutpoints.");
            }

            FieldUpdates.Copy(request.Pool, updated, path);
        }

        return updated;
    }

    private static ModelPins ToPins(ModelParts pins) => new()
    {
        Cutpoints = pins.Cutpoints.Count == 0 ? null : [.. pins.Cutpoints],
        LeniencyPrior = ToGaussian(pins.LeniencyPrior),
        DiscriminationPrior = ToGaussian(pins.DiscriminationPrior),
        QualityPrior = ToGaussian(pins.QualityPrior),
        LogNoisePrior = ToGaussian(pins.LogNoisePrior),
        LeniencyDrift = pins.HasLeniencyDrift ? pins.LeniencyDrift : null,
        DiscriminationDrift = pins.HasDiscriminationDrift ? pins.DiscriminationDrift : null,
        QualityDrift = pins.HasQualityDrift ? pins.QualityDrift : null,
    };

    // The sign is kept so that a negative standard deviation is refused, not squared away.
    private static Gaussian? ToGaussian(Estimate? prior) => prior is null ? null : new Gaussian(prior.Mean, prior.Sd * Math.Abs(prior.Sd));
}
