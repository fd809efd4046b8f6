using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>A product's quality from the number and the sum of its levels alone, as if typical raters had given them.</summary>
internal static class PlainQuality
{
    private const int ScoringSteps = 6;

    public static Gaussian Estimate(PoolRules rules, int count, long levelSum)
    {
        var (rater, prior) = (rules.RaterPrior, rules.QualityPrior);
        var (quality, precision, perRating) = (prior.Mean, 0.0, 0.0);
        for (var step = 0; step < ScoringSteps; step++)
        {
            var known = new Gaussian(quality, 0);
            var spread = Math.Sqrt(rules.NoiseVariance + rater.VarianceFor(known));
            var (mean, meanSquare, slope) = (0.0, 0.0, 0.0);
            for (var level = 1; level < rules.Levels; level++)
            {
                var z = (rater.MeanFor(known) - rules.Model.Cutpoints[level - 1]) / spread;
                var reached = Normal.Cdf(z);
                mean += reached;
                meanSquare += ((2 * level) - 1) * reached;
                slope += Normal.Density(z) * rater.Discrimination.Mean / spread;
            }

            var weight = slope / Math.Max(meanSquare - (mean * mean), 1e-6);
            perRating = weight * slope;
            precision = (1 / prior.Variance) + (count * perRating);
            var move = ((weight * (levelSum - (count * mean))) - ((quality - prior.Mean) / prior.Variance)) / precision;
            quality += Math.Clamp(move, -prior.StandardDeviation, prior.StandardDeviation);
        }

        // Under drift no number of ratings narrows a belief below the filter's steady state.
        var steady = rules.Drift.ProductClock == DriftClock.PerRating
            ? Math.Sqrt(rules.Drift.Quality.Variance / Math.Max(perRating, 1e-6))
            : 0;
        return new(quality, Math.Clamp(steady, 1 / precision, Math.Max(prior.Variance, 1 / precision)));
    }
}
