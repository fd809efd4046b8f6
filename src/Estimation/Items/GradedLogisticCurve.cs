using System.Collections.Immutable;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>
/// P(X ≥ k) = logistic(η + d_k). A category's probability F(x) − F(y) is taken as F(x) F(−y) (1 − exp(y − x)), since the
/// difference cancels in the tails.
/// </summary>
internal sealed class GradedLogisticCurve : ResponseCurve
{
    private readonly double[] edges;
    private readonly double[] logWidths;

    public GradedLogisticCurve(ImmutableArray<double> intercepts)
        : base(intercepts.Length + 1)
    {
        edges = [double.PositiveInfinity, .. intercepts, double.NegativeInfinity];
        logWidths = [.. edges.Zip(edges.Skip(1), (upper, lower) => Logistic.LogOneMinusExp(upper - lower))];
    }

    public override double LogProbability(double eta, int category) =>
        Logistic.Log(eta + edges[category]) + Logistic.Log(-(eta + edges[category + 1])) + logWidths[category];

    public override double Probability(double eta, int category) =>
        Logistic.Split(eta + edges[category]).Below * Logistic.Split(eta + edges[category + 1]).Above * Math.Exp(logWidths[category]);

    public override Derivatives LogDerivatives(double eta, int category)
    {
        var (atLeast, less) = Logistic.Split(eta + edges[category]);
        var (more, atMost) = Logistic.Split(eta + edges[category + 1]);
        return new Derivatives(less - more, -(atLeast * less) - (more * atMost));
    }

    /// <summary>The expected curvature, which needs one exponential to a threshold.</summary>
    public override double Information(double eta)
    {
        double information = 0, atLeast = 1, less = 0;
        for (var category = 0; category < Categories; category++)
        {
            var (more, atMost) = Logistic.Split(eta + edges[category + 1]);
            var probability = more > 0.5 ? atMost - less : atLeast - more;
            information += probability * ((atLeast * less) + (more * atMost));
            (atLeast, less) = (more, atMost);
        }

        return information;
    }
}
