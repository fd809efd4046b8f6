using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The first derivative of ln Z in the mean of one belief, and minus the second. They determine its posterior moments.</summary>
internal readonly record struct Pull(double Gradient, double Curvature)
{
    /// <summary>The derivative of ln Z in the belief's variance.</summary>
    public double OnVariance => 0.5 * ((Gradient * Gradient) - Curvature);

    /// <summary>The pull of a rating that counts for only a share of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pull operator *(Pull pull, double share) => new(pull.Gradient * share, pull.Curvature * share);

    /// <summary>The posterior variance as a share of the prior one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Retained(Gaussian belief) => 1 - (belief.Variance * Curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian AppliedTo(Gaussian belief) => new(belief.Mean + (belief.Variance * Gradient), belief.Variance * Retained(belief));

    /// <summary>The factor that turns the belief into its posterior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site SiteAt(Gaussian belief) => new Site(Curvature, Gradient + (Curvature * belief.Mean)) * (1 / Retained(belief));
}
