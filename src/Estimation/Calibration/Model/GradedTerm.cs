using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// P(X ≥ k) = logistic(η + d_k), which with two categories is the Rasch or 2PL item. A category's probability is taken as
/// P(X ≥ k) P(X ≤ k) (1 − exp(d_(k+1) − d_k)), which does not cancel in the tails.
/// </summary>
internal sealed class GradedTerm(ItemPlan plan, CalibrationOptions options) : ItemTerm(plan, options)
{
    private const double MinGap = 1e-9;

    public override bool Allows(ReadOnlySpan<double> own)
    {
        for (var index = FreeSlopes + 1; index < Size; index++)
        {
            if (own[index - 1] - own[index] < MinGap)
            {
                return false;
            }
        }

        return base.Allows(own);
    }

    [MethodImpl(Simd.Hot)]
    protected override void Respond(ReadOnlySpan<double> shape, int category, Span<double> row, Span<double> byShape, Span<double> byEta)
    {
        var (hasLower, hasHigher) = (category > 0, category < shape.Length);
        var below = hasLower ? Math.Exp(-shape[category - 1]) : 0;
        var above = new Vector<double>(hasHigher ? Math.Exp(shape[category]) : 0);
        var width = 1 - (below * above[0]);
        var squeeze = new Vector<double>((1 / width) - 1);

        // Only the intercepts on either side of the category bear on it.
        if (!byEta.IsEmpty && shape.Length > 1)
        {
            byShape.Clear();
        }

        var byLower = hasLower && !byEta.IsEmpty ? byShape.Slice((category - 1) * row.Length, row.Length).Vectors() : default;
        var byHigher = hasHigher && !byEta.IsEmpty ? byShape.Slice(category * row.Length, row.Length).Vectors() : default;
        var slopes = byEta.Vectors();

        SimdMath.Exp(row, factor: -1, shift: 0, MaxEta);
        var odds = row.Vectors();
        for (var i = 0; i < odds.Length; i++)
        {
            var lowerOdds = odds[i] * below;
            var (lowerSum, higherSum) = (Vector<double>.One + lowerOdds, odds[i] + above);
            var share = Vector<double>.One / (lowerSum * higherSum);
            odds[i] *= share * width;
            if (!slopes.IsEmpty)
            {
                var (less, more) = (lowerOdds * higherSum * share, above * lowerSum * share);
                slopes[i] = less - more;
                if (hasLower)
                {
                    byLower[i] = less + squeeze;
                }

                if (hasHigher)
                {
                    byHigher[i] = -(more + squeeze);
                }
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    protected override bool Bend(
        ReadOnlySpan<double> shape, int category, int first, int second, ReadOnlySpan<double> byShape, Span<double> row)
    {
        if (category - first is not (0 or 1) || category - second is not (0 or 1))
        {
            return false;
        }

        var squeeze = category > 0 && category < shape.Length ? 1 / (Math.Exp(shape[category - 1] - shape[category]) - 1) : 0;
        var narrowness = squeeze * (1 + squeeze);
        if (first != second)
        {
            row.Fill(-narrowness);
            return true;
        }

        var bends = row.Vectors();
        var scores = byShape[(first * row.Length)..].Vectors();
        for (var i = 0; i < bends.Length; i++)
        {
            var beyond = Vector.Abs(scores[i]) - new Vector<double>(squeeze);
            bends[i] = (beyond * (Vector<double>.One - beyond)) + new Vector<double>(narrowness);
        }

        return true;
    }
}
