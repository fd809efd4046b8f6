using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Items;

/// <summary>P(1) = g + (u − g) logistic(η + d). A wrong answer is the same curve mirrored, with floor 1 − u.</summary>
internal sealed class BinaryLogisticCurve(double intercept, double guessing, double upperAsymptote) : ResponseCurve(2)
{
    private readonly double slip = 1 - upperAsymptote;
    private readonly double rise = upperAsymptote - guessing;

    public override double Probability(double eta, int category)
    {
        var (right, wrong) = Logistic.Split(eta + intercept);
        return category == 1 ? guessing + (rise * right) : slip + (rise * wrong);
    }

    public override double LogProbability(double eta, int category) => (category == 1 ? guessing : slip) > 0
        ? Math.Log(Probability(eta, category))
        : Math.Log(rise) + Logistic.Log(category == 1 ? eta + intercept : -(eta + intercept));

    public override Derivatives LogDerivatives(double eta, int category)
    {
        var sign = (2 * category) - 1;
        var floor = category == 1 ? guessing : slip;
        var (chosen, other) = Logistic.Split(sign * (eta + intercept));
        if (floor == 0)
        {
            return new Derivatives(sign * other, -chosen * other);
        }

        var gradient = rise * chosen * other / (floor + (rise * chosen));
        return new Derivatives(sign * gradient, gradient * (other - chosen - gradient));
    }

    internal override (double Information, double InformationSlope, double Warm) Bending(double eta)
    {
        var (right, wrong) = Logistic.Split(eta + intercept);
        var rising = guessing > 0 ? rise * right * wrong / (guessing + (rise * right)) : wrong;
        var falling = slip > 0 ? rise * right * wrong / (slip + (rise * wrong)) : right;
        var information = rising * falling;
        var warm = information * (wrong - right);
        return (information, (2 * warm) - (information * (rising - falling)), warm);
    }
}
