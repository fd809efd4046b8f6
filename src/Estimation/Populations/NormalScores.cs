using Ogive.Estimation.Responses;
using Ogive.Estimation.Scoring;

namespace Ogive.Estimation.Populations;

/// <summary>EAP scores with their variances, each taken as a normal posterior under the prior that it was made with.</summary>
internal static class NormalScores
{
    /// <summary>
    /// Divides one prior out of a posterior and multiplies another in. Guessing can leave a posterior wider than its prior; its
    /// negative precision is scaled down under a wider prior, which it could otherwise cancel.
    /// </summary>
    public static Gaussian Rescore(Gaussian score, Gaussian from, Gaussian to)
    {
        var precision = (1 / score.Variance) - (1 / from.Variance);
        precision *= precision < 0 ? Math.Min(1, from.Variance / to.Variance) : 1;
        var variance = 1 / (precision + (1 / to.Variance));
        var pull = ((score.Mean - from.Mean) / score.Variance) + ((to.Mean - from.Mean) / to.Variance);
        return new Gaussian(from.Mean + (variance * pull), variance);
    }

    public static void Check(IReadOnlyList<Gaussian> scores, IReadOnlyList<double>? weights, Gaussian prior)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights?.Count ?? scores.Count, scores.Count, nameof(weights));
        foreach (var weight in weights ?? [])
        {
            ResponseDataBuilder.RequireWeight(weight);
        }

        var range = AbilityGrid.For(prior, range: null);
        for (var person = 0; person < scores.Count; person++)
        {
            if (!(scores[person].IsProper && scores[person].Variance > 1e-100 && scores[person].Mean >= range.Lower
                && scores[person].Mean <= range.Upper))
            {
                throw new InvalidInputException(
                    $"Score {person + 1} ({scores[person].Mean}, "
                    + $"variance {scores[person].Variance}) is no EAP under a prior of mean {prior.Mean} "
                    + $"and variance {prior.Variance}. Give a positive error, and the prior that the scores were made with.");
            }
        }

        if (scores.Count > 0 && scores.Average(score => score.Variance) >= prior.Variance)
        {
            throw new InvalidInputException(
                $"The scores' errors are no smaller than the prior's deviation ({prior.StandardDeviation}), so they are not EAPs under it. "
                + "Give the prior that the scores were made with.");
        }
    }
}
