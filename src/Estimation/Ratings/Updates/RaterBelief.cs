using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>Jointly Gaussian beliefs about a rater's α and β, and an independent one about ln s.</summary>
internal readonly record struct RaterBelief(Gaussian Leniency, Gaussian Discrimination, double Covariance, Gaussian LogNoise)
{
    /// <summary>A lesson that leaves less than this share of the determinant is an artefact of rounding, and gives no site.</summary>
    private const double MinRetained = 1e-9;

    public bool IsProper
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Leniency.Variance > 0 && Determinant > 0 && LogNoise.Variance > 0
            && double.IsFinite(Leniency.Mean + Discrimination.Mean + LogNoise.Mean + Determinant + LogNoise.Variance);
    }

    public double Determinant => (Leniency.Variance * Discrimination.Variance) - (Covariance * Covariance);

    /// <summary>The mean of α + βθ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MeanFor(Gaussian quality) => Leniency.Mean + (Discrimination.Mean * quality.Mean);

    /// <summary>The variance of α + βθ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VarianceFor(Gaussian quality) =>
        Leniency.Variance + (quality.Mean * ((2 * Covariance) + (Discrimination.Variance * quality.Mean)))
        + (quality.Variance * ((Discrimination.Mean * Discrimination.Mean) + Discrimination.Variance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterBelief After(in Lesson lesson)
    {
        var (a, b, c) = (Leniency.Variance, Discrimination.Variance, Covariance);
        var (onLeniency, onDiscrimination, cross) = (lesson.Leniency, lesson.Discrimination, lesson.CrossCurvature);

        // With covariance Σ, gradient g and curvature C, the mean gains Σg and the covariance loses ΣCΣ. These are the entries of ΣC.
        var (aa, ab) = ((a * onLeniency.Curvature) + (c * cross), (a * cross) + (c * onDiscrimination.Curvature));
        var (ba, bb) = ((c * onLeniency.Curvature) + (b * cross), (c * cross) + (b * onDiscrimination.Curvature));
        return new(
            new(Leniency.Mean + (a * onLeniency.Gradient) + (c * onDiscrimination.Gradient), a - (aa * a) - (ab * c)),
            new(Discrimination.Mean + (c * onLeniency.Gradient) + (b * onDiscrimination.Gradient), b - (ba * c) - (bb * b)),
            c - (aa * c) - (ab * b),
            lesson.LogNoise.AppliedTo(LogNoise));
    }

    /// <summary>The factor that turns these beliefs into <see cref="After"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RaterSite SiteOf(in Lesson lesson)
    {
        var (a, b, c) = (Leniency.Variance, Discrimination.Variance, Covariance);
        var (onLeniency, onDiscrimination, cross) = (lesson.Leniency, lesson.Discrimination, lesson.CrossCurvature);

        // The site is (I − CΣ)⁻¹ times (C, g + Cμ): a difference of two precisions would lose a site beside a narrow belief.
        var (aa, ab) = (1 - (onLeniency.Curvature * a) - (cross * c), -(onLeniency.Curvature * c) - (cross * b));
        var (ba, bb) = (-(cross * a) - (onDiscrimination.Curvature * c), 1 - (cross * c) - (onDiscrimination.Curvature * b));
        var retained = (aa * bb) - (ab * ba);
        var scale = retained > MinRetained ? 1 / retained : 0;
        var first = onLeniency.Gradient + (onLeniency.Curvature * Leniency.Mean) + (cross * Discrimination.Mean);
        var second = onDiscrimination.Gradient + (cross * Leniency.Mean) + (onDiscrimination.Curvature * Discrimination.Mean);
        return new(
            new Site((bb * onLeniency.Curvature) - (ab * cross), (bb * first) - (ab * second)) * scale,
            new Site((aa * onDiscrimination.Curvature) - (ba * cross), (aa * second) - (ba * first)) * scale,
            ((aa * cross) - (ba * onLeniency.Curvature)) * scale,
            lesson.LogNoise.SiteAt(LogNoise));
    }
}
