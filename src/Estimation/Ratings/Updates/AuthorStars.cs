using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// The rating that the author of a random rating gives a product of known quality. Every node has a positive β, so the
/// expected rating rises with quality, and a ranking by quality is a ranking by stars.
/// </summary>
internal sealed class AuthorStars
{
    private static readonly GaussHermite Slopes = new(7);
    private static readonly GaussHermite Noises = new(3);

    private readonly List<Node> nodes = [];
    private readonly IReadOnlyList<double> cutpoints;

    public AuthorStars(PoolRules rules, in RaterBelief author)
    {
        cutpoints = rules.Model.Cutpoints;
        var deviation = author.Discrimination.StandardDeviation;
        var positiveShare = Math.Max(Normal.Cdf(author.Discrimination.Mean / deviation), 1e-9);
        var carried = author.Covariance / deviation;
        var leniencyVariance = Math.Max(0, author.Leniency.Variance - (carried * carried));
        for (var index = 0; index < Slopes.Nodes.Length; index++)
        {
            // The same quantile of β, among the authors whose β is positive.
            var point = -Normal.Quantile(Normal.Cdf(-Slopes.Nodes[index]) * positiveShare);
            var slope = Math.Max(0, author.Discrimination.Mean + (deviation * point));
            for (var noise = 0; noise < Noises.Nodes.Length; noise++)
            {
                var logNoise = author.LogNoise.Mean + (Noises.Nodes[noise] * author.LogNoise.StandardDeviation);
                var variance = leniencyVariance + (rules.NormalLinkVariance * Math.Exp(2 * logNoise));
                var weight = Slopes.Weights[index] * Noises.Weights[noise];
                nodes.Add(new Node(author.Leniency.Mean + (carried * point), slope, 1 / Math.Sqrt(variance), weight));
            }
        }
    }

    /// <summary>Fills in the chance of each level.</summary>
    public void Probabilities(double quality, Span<double> probabilities)
    {
        var reached = 1.0;
        for (var level = 0; level < cutpoints.Count; level++)
        {
            var passed = Math.Min(reached, ChanceAbove(cutpoints[level], quality));
            probabilities[level] = reached - passed;
            reached = passed;
        }

        probabilities[cutpoints.Count] = reached;
    }

    private double ChanceAbove(double cutpoint, double quality)
    {
        var chance = 0.0;
        foreach (var node in nodes)
        {
            var mean = node.Leniency + (node.Slope * quality);
            chance += node.Weight * Normal.Cdf((mean - cutpoint) * node.InverseSpread);
        }

        return chance;
    }

    private readonly record struct Node(double Leniency, double Slope, double InverseSpread, double Weight);
}
