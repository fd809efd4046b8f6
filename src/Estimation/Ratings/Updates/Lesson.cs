using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>What one rating teaches: ln Z, its log probability, and how ln Z depends on the mean of each belief.</summary>
/// <param name="LogProbability">ln Z.</param>
/// <param name="Leniency">The pull on α.</param>
/// <param name="Discrimination">The pull on β.</param>
/// <param name="CrossCurvature">Minus the mixed second derivative in the means of α and β.</param>
/// <param name="LogNoise">The pull on ln s.</param>
/// <param name="Quality">The pull on θ.</param>
internal readonly record struct Lesson(
    double LogProbability, Pull Leniency, Pull Discrimination, double CrossCurvature, Pull LogNoise, Pull Quality)
{
    /// <summary>The lesson of a rating that counts for only a share of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lesson Weighted(double share) => share == 1
        ? this
        : new(
            LogProbability,
            Leniency * share,
            Discrimination * share,
            CrossCurvature * share,
            LogNoise * share,
            Quality * share);

    /// <summary>The same pulls on the means, with curvatures raised so that no belief widens by more than about the given share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lesson Tempered(in RaterBelief rater, Gaussian quality, double widening)
    {
        const double flat = 1e-9;
        const double maxRaise = 0.3;
        var (onLeniency, cross) = Leniency.Curvature > flat ? (Leniency.Curvature, CrossCurvature) : (flat, 0);

        // The curvature in β at which the pair has no direction of negative curvature.
        var precision = 1 / rater.Discrimination.Variance;
        var neutral = double.MinNative(cross * cross / onLeniency, Discrimination.Curvature + (maxRaise * precision));
        return new(
            LogProbability,
            new(Leniency.Gradient, onLeniency),
            new(Discrimination.Gradient, double.MaxNative(Discrimination.Curvature, neutral - (widening * precision))),
            cross,
            new(LogNoise.Gradient, double.MaxNative(LogNoise.Curvature, -widening / rater.LogNoise.Variance)),
            new(Quality.Gradient, double.MaxNative(Quality.Curvature, -widening / quality.Variance)));
    }
}
