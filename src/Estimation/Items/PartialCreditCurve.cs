using System.Collections.Immutable;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>P(X = k) ∝ exp(k η + d_k). Sums are taken about the likeliest category, so nothing overflows or cancels.</summary>
internal sealed class PartialCreditCurve(ImmutableArray<double> intercepts) : ResponseCurve(intercepts.Length + 1)
{
    private readonly double[] offsets = [0, .. intercepts];

    public override double LogProbability(double eta, int category)
    {
        var sums = SumAboutMode(eta);
        return LogOdds(eta, category, sums.Mode) - Logistic.LogOnePlus(sums.Others);
    }

    public override void Probabilities(double eta, Span<double> probabilities)
    {
        var sums = SumAboutMode(eta);
        for (var category = 0; category < Categories; category++)
        {
            probabilities[category] = Math.Exp(LogOdds(eta, category, sums.Mode)) / (1 + sums.Others);
        }
    }

    public override Derivatives LogDerivatives(double eta, int category)
    {
        var sums = SumAboutMode(eta);
        return new Derivatives(category - sums.Mode - sums.First, (sums.First * sums.First) - sums.Second);
    }

    internal override (double Information, double InformationSlope, double Warm) Bending(double eta)
    {
        var (_, _, first, second, third) = SumAboutMode(eta);
        var skew = third - (3 * first * second) + (2 * first * first * first);
        return (second - (first * first), skew, skew);
    }

    private double LogOdds(double eta, int category, int against) => ((category - against) * eta) + offsets[category] - offsets[against];

    /// <summary>The likeliest category, the odds of all the others against it, and the first three moments about it.</summary>
    private (int Mode, double Others, double First, double Second, double Third) SumAboutMode(double eta)
    {
        var mode = 0;
        for (var category = 1; category < Categories; category++)
        {
            mode = LogOdds(eta, category, mode) > 0 ? category : mode;
        }

        double others = 0, first = 0, second = 0, third = 0;
        for (var category = 0; category < Categories; category++)
        {
            var distance = category - mode;
            var odds = distance == 0 ? 0 : Math.Exp(LogOdds(eta, category, mode));
            others += odds;
            first += odds * distance;
            second += odds * distance * distance;
            third += odds * distance * distance * distance;
        }

        return (mode, others, first / (1 + others), second / (1 + others), third / (1 + others));
    }
}
