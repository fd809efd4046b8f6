using System.Collections.Immutable;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>P(X ≥ k) = Φ(η + d_k). Only a binary item has asymptotes other than 0 and 1.</summary>
internal sealed class ProbitCurve(ImmutableArray<double> intercepts, double guessing, double upperAsymptote)
    : ResponseCurve(intercepts.Length + 1)
{
    private readonly double[] edges = [double.PositiveInfinity, .. intercepts, double.NegativeInfinity];
    private readonly double rise = upperAsymptote - guessing;

    public override double LogProbability(double eta, int category)
    {
        var earned = Math.Log(rise) + Noise(eta, category).LogProbability;
        return Floor(category) > 0 ? Math.Log(Floor(category) + Math.Exp(earned)) : earned;
    }

    public override Derivatives LogDerivatives(double eta, int category)
    {
        var noise = Noise(eta, category);
        var earned = rise * Math.Exp(noise.LogProbability);
        var share = Floor(category) > 0 ? earned / (Floor(category) + earned) : 1;
        return new Derivatives(share * noise.Mean, share * (((1 - share) * noise.Mean * noise.Mean) - noise.VarianceLoss));
    }

    private double Floor(int category) => category == 0 ? 1 - upperAsymptote : guessing;

    /// <summary>The values of the normal noise that put η + noise in the category.</summary>
    private TruncatedNormal Noise(double eta, int category) =>
        TruncatedNormal.Between(-(eta + edges[category]), -(eta + edges[category + 1]));
}
