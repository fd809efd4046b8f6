namespace Ogive.Estimation.Items;

/// <summary>
/// An item's category probabilities as a function of η = slopes · θ, in any number of dimensions. Derivatives and information
/// are with respect to η. Every member holds in the far tails and allocates nothing.
/// </summary>
public abstract class ResponseCurve
{
    private protected ResponseCurve(int categories) => Categories = categories;

    public int Categories { get; }

    public abstract double LogProbability(double eta, int category);

    /// <summary>The derivatives of <see cref="LogProbability"/>.</summary>
    public abstract Derivatives LogDerivatives(double eta, int category);

    public virtual double Probability(double eta, int category) => Math.Exp(LogProbability(eta, category));

    /// <summary>Writes the probability of each category, lowest first.</summary>
    public virtual void Probabilities(double eta, Span<double> probabilities)
    {
        for (var category = 0; category < Categories; category++)
        {
            probabilities[category] = Probability(eta, category);
        }
    }

    /// <summary>The Fisher information.</summary>
    public virtual double Information(double eta) => Bending(eta).Information;

    /// <summary>The information I, its derivative, and Warm's J = Σ P′P″/P: what weighted likelihood needs.</summary>
    internal virtual (double Information, double InformationSlope, double Warm) Bending(double eta)
    {
        double information = 0, cubed = 0, mixed = 0;
        for (var category = 0; category < Categories; category++)
        {
            var (gradient, curvature) = LogDerivatives(eta, category);
            var slope = Probability(eta, category) * gradient;
            information += slope * gradient;
            cubed += slope * gradient * gradient;
            mixed += slope * curvature;
        }

        return (information, cubed + (2 * mixed), cubed + mixed);
    }
}
