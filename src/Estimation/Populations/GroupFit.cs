using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Populations;

/// <summary>Finds the normal distribution of one group, given a way to sum its posteriors under any prior.</summary>
internal sealed class GroupFit(Func<Gaussian, PosteriorSums> sumUnder, Gaussian commonPrior, AbilityGrid range)
{
    private const double Tolerance = 1e-7;
    private const int MaxHalvings = 20;

    /// <summary>One Newton step changes the variance by at most this factor.</summary>
    private const double MaxVarianceFactor = 4;

    private readonly double leastVariance = 1e-4 * commonPrior.Variance;
    private readonly double mostVariance = Math.Pow((range.Upper - range.Lower) / 2, 2);

    public GroupEstimate Run(string group, double persons, PopulationMethod method, int maxSteps)
    {
        var sums = sumUnder(commonPrior);
        if (sums.Weight == 0)
        {
            return new GroupEstimate(
                group, persons, commonPrior, Score.MaxStandardError, Score.MaxStandardError, commonPrior with { Variance = 0 }, [],
                [GroupFlag.NoAnswers]);
        }

        var naive = sums.Scores;
        var steps = new List<Gaussian>();
        var converged = false;
        while (!converged && steps.Count < maxSteps)
        {
            var next = method == PopulationMethod.Mml ? NewtonStep(sums) : sumUnder(MislevyStep(sums));
            converged = Math.Abs(next.Prior.Mean - sums.Prior.Mean) < Tolerance * commonPrior.StandardDeviation
                && Math.Abs(next.Prior.Variance - sums.Prior.Variance) < Tolerance * commonPrior.Variance;
            steps.Add((sums = next).Prior);
        }

        var (meanError, varianceError, identified) = Errors(sums);
        return new GroupEstimate(
            group, persons, sums.Prior, meanError, varianceError, naive, [.. steps], [.. Flags(sums.Prior, converged, identified)]);
    }

    /// <summary>Where the information matrix is singular, each error is that of a normal score of the group's mean precision.</summary>
    private static (double Mean, double Variance, bool Identified) Errors(PosteriorSums sums)
    {
        var (mean, cross, variance) = sums.Information;
        if (mean > 0 && variance > 0 && cross * cross < (1 - 1e-4) * mean * variance)
        {
            return (Score.ErrorFrom(mean - (cross * cross / variance)), Score.ErrorFrom(variance - (cross * cross / mean)), true);
        }

        return (Score.ErrorFrom(mean), Score.ErrorFrom(mean > 0 ? mean * mean / (2 * sums.Weight) : 0), false);
    }

    private IEnumerable<string> Flags(Gaussian ability, bool converged, bool identified)
    {
        var flat = ability.Variance <= leastVariance * (1 + Tolerance);
        var margin = Math.Min(ability.Mean - range.Lower, range.Upper - ability.Mean);
        var atBound = margin < Math.Max(2.5 * ability.StandardDeviation, (range.Upper - range.Lower) / 20);
        (bool Holds, string Name)[] flags =
        [
            (flat, GroupFlag.NoVariance),
            (atBound, GroupFlag.AtBound),
            (!identified && !flat && converged, GroupFlag.NotIdentified),
            (!converged, GroupFlag.NotConverged),
        ];
        return flags.Where(flag => flag.Holds).Select(flag => flag.Name);
    }

    /// <summary>Posteriors no narrower than their prior imply no error variance. Then the step is plain self-consistency (EM).</summary>
    private Gaussian MislevyStep(PosteriorSums sums)
    {
        var (prior, scores, posteriorVariance) = (sums.Prior, sums.Scores, sums.MeanPosteriorVariance);
        return Bounded(posteriorVariance < prior.Variance
            ? ClassicalTestTheory.Correct(scores, prior, ClassicalTestTheory.ImpliedErrorVariance(posteriorVariance, prior.Variance))
            : scores.Widened(posteriorVariance));
    }

    /// <summary>The variance moves first, within its limits, and the mean to its best value given that. Halved until it climbs.</summary>
    private PosteriorSums NewtonStep(PosteriorSums sums)
    {
        var (at, gradient, information) = (sums.Prior, sums.Gradient, sums.Information);
        var (meanInformation, cross) = information.Mean > 0 ? (information.Mean, information.Cross) : (sums.Weight / at.Variance, 0);
        var slope = gradient.Variance - (cross * gradient.Mean / meanInformation);
        var bend = information.Variance - (cross * cross / meanInformation);
        var wanted = at.Variance + (bend > 0 ? slope / bend : Math.Sign(slope) * MaxVarianceFactor * at.Variance);
        var variance =
            Bounded(at with { Variance = Math.Clamp(wanted, at.Variance / MaxVarianceFactor, at.Variance * MaxVarianceFactor) }).Variance;
        var varianceStep = variance - at.Variance;
        var meanStep = (gradient.Mean - (cross * varianceStep)) / meanInformation;
        for (var (halving, share) = (0, 1.0); halving < MaxHalvings; halving++, share /= 2)
        {
            var trial = sumUnder(Bounded(new Gaussian(at.Mean + (share * meanStep), at.Variance + (share * varianceStep))));
            if (trial.LogLikelihood >= sums.LogLikelihood - (1e-13 * Math.Abs(sums.LogLikelihood)))
            {
                return trial;
            }
        }

        return sums;
    }

    private Gaussian Bounded(Gaussian ability) => new(
        Math.Clamp(ability.Mean, range.Lower, range.Upper),
        Math.Clamp(ability.Variance, leastVariance, Math.Max(leastVariance, mostVariance)));
}
