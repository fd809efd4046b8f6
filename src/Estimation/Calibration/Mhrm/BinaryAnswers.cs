using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// Every chain's answer to one Rasch or 2PL item, as a sign s: 1 for right, −1 for wrong and 0 for none. Its probability is then
/// logistic(s (η + d)) whatever it was, so all the chains are weighed in one pass, and none has to be gathered.
/// </summary>
internal sealed class BinaryAnswers(int chains)
{
    /// <summary>A chain without an answer takes as much time and memory as any, so most must have one.</summary>
    private const double MinShareAnswering = 0.5;

    private readonly float[] signs = new float[Simd.Padded(chains) + Vector<float>.Count];

    public static bool Suits(ItemTerm item, double persons) =>
        item is GradedTerm { Outcomes: 2 } && item.Plan.Responses >= MinShareAnswering * persons;

    public void Set(int chain, int category) => signs[chain] = (2 * category) - 1;

    /// <summary>Multiplies in the likelihood ratios of moves along one trait.</summary>
    /// <param name="row">η at each chain, which is replaced with the derivative of the answer's log-probability there.</param>
    /// <param name="intercept">The item's intercept.</param>
    /// <param name="slope">Its slope on the trait.</param>
    /// <param name="steps">Each chain's proposed move.</param>
    /// <param name="ratios">The acceptance ratios.</param>
    [MethodImpl(Simd.Hot)]
    public void Weigh(Span<double> row, double intercept, double slope, ReadOnlySpan<double> steps, Span<double> ratios)
    {
        var etas = row.Vectors();
        var moves = steps.Vectors()[..etas.Length];
        var products = ratios.Vectors()[..etas.Length];
        for (var i = 0; i < etas.Length; i++)
        {
            var sign = Vector.WidenLower(new Vector<float>(signs, i * Vector<double>.Count));
            var logit = etas[i] + new Vector<double>(intercept);
            var odds = Simd.Exp(-sign * logit, ItemTerm.MaxEta);
            var before = Vector<double>.One + odds;
            var after = Vector<double>.One + Simd.Exp(-sign * (logit + (moves[i] * slope)), ItemTerm.MaxEta);
            var share = Vector<double>.One / (before * after);
            products[i] *= before * before * share;
            etas[i] = sign * odds * after * share;
        }
    }
}
