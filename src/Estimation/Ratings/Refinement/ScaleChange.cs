using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// A change of the origins and units of quality and of the latent rating, which changes no prediction. Refinement lets them float,
/// since holding them makes it crawl, and sets them at the end.
/// </summary>
internal sealed record ScaleChange(double QualityOrigin, double QualityUnit, double Origin, double Unit)
{
    public static ScaleChange None { get; } = new(0, 1, 0, 1);

    /// <summary>To products of mean 0 and variance 1, and raters of mean leniency 0 and typical noise 1.</summary>
    public static ScaleChange ToStandard(ModelParts parts)
    {
        var quality = parts[Quantity.Quality].Prior;
        var unit = parts.Settings.Form == ModelForm.Muraki ? quality.StandardDeviation : Math.Exp(parts[Quantity.LogNoise].Prior.Mean);
        return new(quality.Mean, quality.StandardDeviation, parts.RaterPrior.MeanFor(quality), unit);
    }

    public Gaussian Apply(Gaussian quality) =>
        new((quality.Mean - QualityOrigin) / QualityUnit, quality.Variance / (QualityUnit * QualityUnit));

    public RaterBelief Apply(in RaterBelief rater)
    {
        var (atOrigin, slope) = (new Gaussian(QualityOrigin, 0), QualityUnit / Unit);
        return new(
            new((rater.MeanFor(atOrigin) - Origin) / Unit, rater.VarianceFor(atOrigin) / (Unit * Unit)),
            new(rater.Discrimination.Mean * slope, rater.Discrimination.Variance * slope * slope),
            (rater.Covariance + (rater.Discrimination.Variance * QualityOrigin)) * slope / Unit,
            rater.LogNoise with { Mean = rater.LogNoise.Mean - Math.Log(Unit) });
    }

    public void Apply(ModelParts parts)
    {
        if (this == None)
        {
            return;
        }

        var prior = Apply(parts.RaterPrior);
        Set(Quantity.Leniency, prior.Leniency, 1 / Unit);
        Set(Quantity.Discrimination, prior.Discrimination, QualityUnit / Unit);
        Set(Quantity.LogNoise, prior.LogNoise, 1);
        Set(Quantity.Quality, Gaussian.Standard, 1 / QualityUnit);
        parts.SetCutpoints(parts.Cutpoints.Select(cutpoint => (cutpoint - Origin) / Unit));

        void Set(Quantity quantity, Gaussian rescaled, double factor) =>
            parts[quantity] = parts[quantity] with
            {
                Prior = rescaled,
                Drift = Math.Min(parts[quantity].Drift * factor * factor, DriftFindings.MaxVariance),
            };
    }
}
