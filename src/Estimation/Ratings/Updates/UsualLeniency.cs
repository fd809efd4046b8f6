using System.Runtime.CompilerServices;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// A rater's leniency averaged over all their ratings, told relative to their present leniency. Without drift the two are the same,
/// and this stays at its default.
/// </summary>
/// <param name="Offset">The average less the present.</param>
/// <param name="Detachment">The share of a move in the belief about the present that the average does not follow: from 0 to 1.</param>
internal readonly record struct UsualLeniency(float Offset, float Detachment)
{
    /// <summary>The moments of an even mixture of the present and the usual: much of a rater's drift is a mood that passes.</summary>
    public Gaussian Blended(Gaussian present) => new(present.Mean + (Offset / 2.0), present.Variance + (Offset * Offset / 4.0));

    /// <summary>After a drift step and a rating.</summary>
    /// <param name="varianceRatio">The variance of the present leniency before the step, as a share of that after it.</param>
    /// <param name="count">The rater's ratings, this one included.</param>
    /// <param name="move">How far the rating moved the mean of the present leniency.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UsualLeniency After(double varianceRatio, int count, double move)
    {
        var earlier = 1 - (1.0 / count);
        var detachment = earlier * (1 - ((1 - Detachment) * varianceRatio));
        return new((float)((earlier * Offset) - (detachment * move)), (float)detachment);
    }
}
