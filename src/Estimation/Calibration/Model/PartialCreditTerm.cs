using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>P(X = k) ∝ exp(k η + d_k), with d_0 = 0: the partial credit models and the rating scale model.</summary>
internal sealed class PartialCreditTerm(ItemPlan plan, CalibrationOptions options) : ItemTerm(plan, options)
{
    [MethodImpl(Simd.Hot)]
    protected override void Respond(ReadOnlySpan<double> shape, int category, Span<double> row, Span<double> byShape, Span<double> byEta)
    {
        var chosen = category == 0 ? 0 : shape[category - 1];
        var etas = row.Vectors();
        var slopes = byEta.Vectors();
        var byIntercept = byShape.Vectors();
        for (var i = 0; i < etas.Length; i++)
        {
            Vector<double> others = default, lead = default;
            for (var k = 0; k < Outcomes; k++)
            {
                if (k == category)
                {
                    continue;
                }

                var odds = SimdMath.Exp((etas[i] * (k - category)) + new Vector<double>((k == 0 ? 0 : shape[k - 1]) - chosen), MaxEta);
                others += odds;
                lead += odds * (category - k);
                if (k > 0 && !slopes.IsEmpty)
                {
                    byIntercept[((k - 1) * etas.Length) + i] = -odds;
                }
            }

            var probability = etas[i] = Vector<double>.One / (Vector<double>.One + others);
            if (!slopes.IsEmpty)
            {
                slopes[i] = lead * probability;
                for (var k = 1; k < Outcomes; k++)
                {
                    ref var score = ref byIntercept[((k - 1) * etas.Length) + i];
                    score = (k == category ? others : score) * probability;
                }
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    protected override bool Bend(
        ReadOnlySpan<double> shape, int category, int first, int second, ReadOnlySpan<double> byShape, Span<double> row)
    {
        var bends = row.Vectors();
        var scores = byShape.Vectors();
        for (var i = 0; i < bends.Length; i++)
        {
            // The covariance of two categories' indicators. A score is its indicator less its probability.
            var one = new Vector<double>(first + 1 == category ? 1 : 0) - scores[(first * bends.Length) + i];
            var other = new Vector<double>(second + 1 == category ? 1 : 0) - scores[(second * bends.Length) + i];
            bends[i] = one * (new Vector<double>(first == second ? 1 : 0) - other);
        }

        return true;
    }
}
