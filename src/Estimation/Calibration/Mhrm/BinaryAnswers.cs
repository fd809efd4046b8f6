using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Calibration.Arithmetic;
using Ogive.Estimation.Calibration.Model;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// Every chain's answer to one Rasch or 2PL item, as a sign s: 1 for right, −1 for wrong and 0 for none. Its probability is then
/// logistic(s (η + d)) whatever it was, so all the chains are weighed in one pass, and none has to be gathered. Single precision
/// is far finer than the draws' noise.
/// </summary>
internal sealed class BinaryAnswers(int chains)
{
    /// <summary>A chain without an answer takes as much time and memory as any, so most must have one.</summary>
    private const double MinShareAnswering = 0.5;

    private readonly float[] signs = new float[Simd.Padded(chains, FloatRows.Lanes)];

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
        var blocks = signs.AsSpan().Blocks();
        var etas = MemoryMarshal.Cast<double, Vector256<double>>(row);
        var moves = MemoryMarshal.Cast<double, Vector256<double>>(steps);
        var products = MemoryMarshal.Cast<double, Vector256<double>>(ratios);
        var (one, shift, rate) = (Vector256<float>.One, Vector256.Create((float)intercept), Vector256.Create((float)slope));
        for (var block = 0; block < blocks.Length; block++)
        {
            var (low, high, against) = (2 * block, (2 * block) + 1, -blocks[block]);

            // The odds against the answer. A move scales them, so its ratio holds where the exponential has reached its limit.
            var odds = NormalLanes.Exp(against * (Vector256.Narrow(etas[low], etas[high]) + shift));
            var moved = odds * NormalLanes.Exp(against * rate * Vector256.Narrow(moves[low], moves[high]));
            var (ratio, score) = ((one + odds) / (one + moved), blocks[block] * odds / (one + odds));
            products[low] *= Vector256.WidenLower(ratio);
            products[high] *= Vector256.WidenUpper(ratio);
            etas[low] = Vector256.WidenLower(score);
            etas[high] = Vector256.WidenUpper(score);
        }
    }
}
