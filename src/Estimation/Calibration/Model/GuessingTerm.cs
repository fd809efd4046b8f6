using System.Numerics;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>P(1) = g + (1 − g) logistic(η + d), with the shape (d, logit g).</summary>
internal sealed class GuessingTerm(ItemPlan plan, CalibrationOptions options) : ItemTerm(plan, options)
{
    [MethodImpl(Simd.Hot)]
    protected override void Respond(ReadOnlySpan<double> shape, int category, Span<double> row, Span<double> byShape, Span<double> byEta)
    {
        var (guessing, rise) = Logistic.Split(shape[1]);
        var floor = new Vector<double>(guessing);
        var slopes = byEta.Vectors();
        var byGuessing = byShape[byEta.Length..].Vectors();

        SimdMath.Exp(row, factor: -1, shift: -shape[0], MaxEta);
        var odds = row.Vectors();
        for (var i = 0; i < odds.Length; i++)
        {
            var knows = Vector<double>.One / (Vector<double>.One + odds[i]);
            var wrong = odds[i] * knows * rise;
            odds[i] = category == 0 ? wrong : floor + (knows * rise);
            if (!slopes.IsEmpty)
            {
                var pull = category == 0 ? -Vector<double>.One : wrong / odds[i];
                slopes[i] = pull * knows;
                byGuessing[i] = pull * floor;
            }
        }

        byEta.CopyTo(byShape);
    }

    [MethodImpl(Simd.Hot)]
    protected override bool Bend(
        ReadOnlySpan<double> shape, int category, int first, int second, ReadOnlySpan<double> byShape, Span<double> row)
    {
        var guessing = Logistic.Split(shape[1]).Below;
        for (var point = 0; point < row.Length; point++)
        {
            var (byIntercept, byGuessing) = (byShape[point], byShape[row.Length + point]);
            var pull = byGuessing / guessing;

            // With c the logistic curve of either value, each score is pull · c, and pull falls with both at the rate (1 + pull) c.
            var (one, other) = (first == 0 ? byIntercept : byGuessing, second == 0 ? byIntercept / pull : guessing);
            row[point] = one * (((1 + pull) * other) - (first == second ? 1 - other : 0));
        }

        return true;
    }
}
