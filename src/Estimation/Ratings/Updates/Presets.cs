using Ogive.Estimation.Ratings.Tuning;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The model that each preset starts from.</summary>
internal static class Presets
{
    /// <summary>The drift variance that the paper chose on MovieLens.</summary>
    private const double PaperDrift = 0.002;

    private static readonly Gaussian LogNoisePrior = new(0, 0.06);

    public static double LinkVariance(LinkFunction link) => link == LinkFunction.Logistic ? Math.PI * Math.PI / 3 : 1;

    /// <summary>The variance of the normal whose distribution function lies closest to the link's.</summary>
    public static double NormalLinkVariance(LinkFunction link) => link == LinkFunction.Logistic ? 1.702 * 1.702 : 1;

    public static RatingModel FirstModel(PoolSettings settings)
    {
        var parts = StartingParts(settings);
        return parts.ToModel(version: 1, PredictionTally.Empty, DriftFindings.Describe(parts, _ => null));
    }

    /// <summary>The preset's parts under the pins, with cutpoints that make the levels equally likely.</summary>
    public static ModelParts StartingParts(PoolSettings settings)
    {
        var (leniency, discrimination, quality) = Priors(settings);
        var drift = settings.Preset == RatingPreset.Auto ? 0 : PaperDrift;
        var parts = new ModelParts(settings, new RatingModel
        {
            Version = 0,
            Method = settings.LatestMethod,
            Cutpoints = new double[settings.Scale.Levels - 1],
            LeniencyPrior = leniency,
            DiscriminationPrior = discrimination,
            QualityPrior = quality,
            LogNoisePrior = LogNoisePrior,
            LeniencyDrift = drift,
            DiscriminationDrift = drift,
            QualityDrift = drift,
        });
        parts.SetCutpointsFromFrequencies(new double[settings.Scale.Levels]);
        return parts;
    }

    private static (Gaussian Leniency, Gaussian Discrimination, Gaussian Quality) Priors(PoolSettings settings)
    {
        // Auto's priors give raters and products the same share of a rating's variance under every form and link.
        var link = LinkVariance(settings.Link);
        var slope = 0.6 * Math.Sqrt(link);
        return (settings.Preset, settings.Form) switch
        {
            (RatingPreset.WengCoadDynamic, _) => (new(1, 0.01), new(1, 0.01), new(0, 0.01)),
            (RatingPreset.WengCoad, ModelForm.Ordinal) => (new(1, 1), new(1, 20), Gaussian.Standard),

            // The paper gives no priors for Muraki's form, and a variance of 20 does not suit a positive quantity of mean one.
            (RatingPreset.WengCoad, _) => (new(1, 1), new(1, 0.25), Gaussian.Standard),
            (_, ModelForm.Ordinal) => (new(0, 0.25 * link), new(slope, 0.1 * link), Gaussian.Standard),
            _ => (new(0, 0.25 / (0.6 * 0.6)), new(slope, LogNoisePrior.Variance * slope * slope), Gaussian.Standard),
        };
    }
}
