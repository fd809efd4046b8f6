using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Online;

/// <summary>The normal beliefs that have the exact posterior's means and variances after one answer.</summary>
public static class MomentMatching
{
    /// <summary>One answer leaves at least this share of a variance.</summary>
    private const double LeastVarianceShare = 1e-4;

    /// <summary>The logistic curve bends on a scale of about 4/3 of the normal one's.</summary>
    private const double LogisticSteepness = 0.75;

    /// <summary>Below this variance, five Gauss-Hermite nodes integrate the logistic curve to 1e-6.</summary>
    private const double NarrowVariance = 0.25;

    private static readonly GaussHermite FewNodes = new(5);
    private static readonly Item UnitLogistic = new("unit", ItemModel.Rasch, [1], [0]);

    /// <summary>The ability after an answer to a calibrated item of any model, and the log probability of that answer.</summary>
    public static (Gaussian Ability, double LogProbability) Update(Gaussian ability, Item item, int category)
    {
        var deviation = ability.StandardDeviation;
        var steps = item.Model.IsPartialCredit() ? item.Categories - 1 : 1;
        var grid = TiltGrid.For(
            deviation * Math.Abs(item.Slope) * steps * Steepness(item.Link),
            deviation * item.LogDerivatives(ability.Mean, category).Gradient);
        Span<double> masses = stackalloc double[grid.Count];
        for (var point = 0; point < grid.Count; point++)
        {
            masses[point] = item.LogProbability(ability.Mean + (deviation * grid[point]), category);
        }

        var logProbability = grid.Weigh(masses);
        return (Moved(ability, grid.Moments(masses)), logProbability);
    }

    /// <summary>
    /// Both beliefs after an answer to an uncertain item. Given θ, slope θ + intercept is normal, so the item's update is that
    /// of one number; the updates are averaged over the posterior of θ.
    /// </summary>
    public static (Gaussian Ability, ItemBelief Item, double LogProbability) Update(Gaussian ability, ItemBelief item, Link link, bool right)
    {
        var deviation = ability.StandardDeviation;
        var grid = TiltGrid.For(
            deviation * (Math.Abs(item.Slope.Mean) + (2 * item.Slope.StandardDeviation)) * Steepness(link),
            deviation * item.Slope.Mean * Smoothed(item.At(ability.Mean), link, right).Slope.Gradient);
        Span<double> masses = stackalloc double[grid.Count];
        Span<Derivatives> slopes = stackalloc Derivatives[grid.Count];
        for (var point = 0; point < grid.Count; point++)
        {
            (masses[point], slopes[point]) = Smoothed(item.At(ability.Mean + (deviation * grid[point])), link, right);
        }

        var logProbability = grid.Weigh(masses);
        double slopePull = 0, interceptPull = 0, slopeBend = 0, crossBend = 0, interceptBend = 0;
        for (var point = 0; point < grid.Count; point++)
        {
            var theta = ability.Mean + (deviation * grid[point]);
            var (onSlope, onIntercept) =
                ((item.Slope.Variance * theta) + item.Covariance, (item.Covariance * theta) + item.Intercept.Variance);
            var pull = masses[point] * slopes[point].Gradient;
            var bend = (pull * slopes[point].Gradient) + (masses[point] * slopes[point].Curvature);
            slopePull += pull * onSlope;
            interceptPull += pull * onIntercept;
            slopeBend += bend * onSlope * onSlope;
            crossBend += bend * onSlope * onIntercept;
            interceptBend += bend * onIntercept * onIntercept;
        }

        var learned = new ItemBelief(
            new Gaussian(item.Slope.Mean + slopePull, item.Slope.Variance + slopeBend - (slopePull * slopePull)),
            new Gaussian(item.Intercept.Mean + interceptPull, item.Intercept.Variance + interceptBend - (interceptPull * interceptPull)),
            item.Covariance + crossBend - (slopePull * interceptPull));

        // These are the moments of a mixture, and so proper unless rounding has swamped them.
        return (Moved(ability, grid.Moments(masses)), learned.IsProper ? learned : item, logProbability);
    }

    private static double Steepness(Link link) => link == Link.Probit ? 1 : LogisticSteepness;

    private static Gaussian Moved(Gaussian belief, Gaussian standardised) => new(
        belief.Mean + (belief.StandardDeviation * standardised.Mean),
        Math.Max(belief.Variance * Math.Max(standardised.Variance, LeastVarianceShare), 1e-12));

    /// <summary>The log probability of an answer when F's argument is uncertain, and its derivatives in that argument's mean.</summary>
    private static (double LogProbability, Derivatives Slope) Smoothed(Gaussian argument, Link link, bool right)
    {
        var sign = right ? 1 : -1;
        var (mean, variance) = (sign * argument.Mean, argument.Variance);
        if (link == Link.Probit)
        {
            var spread = Math.Sqrt(1 + variance);
            var noise = TruncatedNormal.Between(-mean / spread, double.PositiveInfinity);
            return (noise.LogProbability, new Derivatives(sign * noise.Mean / spread, -noise.VarianceLoss / (1 + variance)));
        }

        // Far below zero the sums underneath would underflow, which the grid's logarithms do not.
        if (variance > NarrowVariance || mean < -500)
        {
            var (posterior, logProbability) = Update(new Gaussian(mean, variance), UnitLogistic, category: 1);
            return (logProbability, new Derivatives(
                sign * (posterior.Mean - mean) / variance, (posterior.Variance - variance) / (variance * variance)));
        }

        double probability = 0, first = 0, second = 0, deviation = Math.Sqrt(Math.Max(variance, 0));
        for (var node = 0; node < FewNodes.Count; node++)
        {
            var (chosen, other) = Logistic.Split(mean + (deviation * FewNodes.Nodes[node]));
            probability += FewNodes.Weights[node] * chosen;
            first += FewNodes.Weights[node] * chosen * other;
            second += FewNodes.Weights[node] * chosen * other * (other - chosen);
        }

        var gradient = first / probability;
        return (Math.Log(probability), new Derivatives(sign * gradient, (second / probability) - (gradient * gradient)));
    }
}
