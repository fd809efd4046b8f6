using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>Where one quantity's part of the model in force stands in the coordinates of <see cref="ScoreSums"/>.</summary>
/// <param name="Prior">Its prior.</param>
/// <param name="VarianceUnit">How far the prior's variance moves for a unit step in its coordinate.</param>
/// <param name="DriftUnit">The same for the drift.</param>
internal readonly record struct ScoreFrame(PriorMark Prior, double VarianceUnit, double DriftUnit)
{
    /// <summary>The unit of a drift that is zero, and so has no logarithm.</summary>
    public const double UnitOfNoDrift = 1e-4;

    public static ScoreFrame Of(QuantityModel part) => new(PriorMark.Of(part.Prior), part.Prior.Variance, part.Drift > 0 ? part.Drift : UnitOfNoDrift);

    /// <summary>
    /// Fills in the derivatives of a rating's ln Z in the three coordinates, and returns what ln Z would have gained, to first order,
    /// had the belief started from today's prior.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(in Sensitivity of, Pull pull, Span<double> scores)
    {
        var onVariance = pull.OnVariance;
        scores[2] = DriftUnit * ((pull.Gradient * of.MeanByDrift) + (onVariance * of.VarianceByDrift));
        scores[1] = VarianceUnit * ((pull.Gradient * of.MeanByPriorVariance) + (onVariance * of.MeanByPriorMean * of.MeanByPriorMean));
        scores[0] = pull.Gradient * of.MeanByPriorMean;
        return Prior.GainOver(of.Prior, scores[0], scores[1]);
    }
}
