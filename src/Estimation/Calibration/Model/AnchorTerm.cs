using System.Runtime.CompilerServices;
using Ogive.Estimation.Calibration.Coding;
using Ogive.Estimation.Items;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>An item with nothing to estimate, which may so have any link and asymptotes.</summary>
internal sealed class AnchorTerm(ItemPlan plan, Item anchor, CalibrationOptions options) : ItemTerm(plan, options)
{
    /// <summary>Keeps ratios of probabilities finite, as the limit on η does for estimated items.</summary>
    private const double MinProbability = 1e-100;

    [MethodImpl(Simd.Hot)]
    protected override void Respond(ReadOnlySpan<double> shape, int category, Span<double> row, Span<double> byShape, Span<double> byEta)
    {
        for (var point = 0; point < byEta.Length; point++)
        {
            byEta[point] = anchor.Curve.LogDerivatives(row[point], category).Gradient;
        }

        foreach (ref var eta in row)
        {
            eta = Math.Max(anchor.Curve.Probability(eta, category), MinProbability);
        }
    }

    protected override bool Bend(
        ReadOnlySpan<double> shape, int category, int first, int second, ReadOnlySpan<double> byShape, Span<double> row) =>
        false;
}
