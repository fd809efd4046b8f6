using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Model;

/// <summary>
/// A change of each trait's origin and unit: the old θ is shift + scale × the new. In a long test each person's answers pin down θ, so
/// plain cycles pull the whole bank towards N(0, 1) very slowly. Estimating that move apart, and making it at once, is parameter
/// expansion. It is a function of the gradient, so it vanishes at the maximum and leaves the estimates as they would have been.
/// </summary>
internal sealed record Rescaling(double[] Shift, double[] Scale)
{
    /// <summary>
    /// Anchors, priors on slopes or intercepts, and values held at a bound each tie the scale down, and rule the move out.
    /// </summary>
    public static bool Suits(CalibrationModel model, CalibrationOptions options, double[] values) =>
        !model.IsAnchored
        && options is { SlopePrior: null, LogSlopePrior: null, InterceptPrior: null }
        && !Array.Exists(model.Terms, term => term.IsAtBound(term.Of(values)));

    /// <summary>The move called for by the gradient of the items' values, for each person.</summary>
    public static Rescaling FromGradient(CalibrationModel model, double[] values, double[] gradient, double persons)
    {
        var (byShift, byScale) = (new double[model.Dimensions], new double[model.Dimensions]);
        foreach (var item in model.Items)
        {
            double byEta = 0;
            for (var k = 0; k < item.Intercepts; k++)
            {
                byEta += item.Reach(k) * gradient[item.Offset + item.FreeSlopes + k];
            }

            for (var place = 0; place < item.Dimensions.Length; place++)
            {
                var share = item.Slope(item.Of(values), place) / persons;
                byShift[item.Dimensions[place]] += share * byEta;
                byScale[item.Dimensions[place]] += item.FreeSlopes > 0 ? share * gradient[item.Offset + place] : 0;
            }
        }

        return Solve(model.Latent, values, byShift, byScale, gain: 1);
    }

    /// <summary>
    /// The same move from the mean and the mean products of drawn abilities, which are far less noisy than their gradient.
    /// </summary>
    public static Rescaling FromMoments(LatentTerm latent, double[] values, double[] means, double[] products, double gain)
    {
        var size = latent.Dimensions;
        var precision = latent.Precision(latent.Of(values));
        var (byShift, byScale) = (new double[size], new double[size]);
        for (var row = 0; row < size; row++)
        {
            byShift[row] = Simd.Dot(means, precision.AsSpan(row * size));
            byScale[row] = Simd.Dot(products.AsSpan(row * size, size), precision.AsSpan(row * size)) - 1;
        }

        return Solve(latent, values, byShift, byScale, gain);
    }

    /// <summary>Values under which the new θ gives the items' old probabilities. An item that would pass a bound stays as it is.</summary>
    public double[] Apply(CalibrationModel model, double[] values)
    {
        var moved = (double[])values.Clone();
        foreach (var item in model.Items)
        {
            var own = item.Of(moved);
            for (var place = 0; place < item.Dimensions.Length; place++)
            {
                for (var k = 0; k < item.Intercepts; k++)
                {
                    own[item.FreeSlopes + k] += item.Reach(k) * item.Slope(own, place) * Shift[item.Dimensions[place]];
                }

                if (item.FreeSlopes > 0)
                {
                    own[place] *= Scale[item.Dimensions[place]];
                }
            }
        }

        model.Mend(moved, values);
        return moved;
    }

    /// <summary>
    /// One scoring step, under the information that known abilities would give about their origin and the log of their unit.
    /// </summary>
    private static Rescaling Solve(LatentTerm latent, double[] values, double[] byShift, double[] byScale, double gain)
    {
        var size = latent.Dimensions;
        var (covariance, information) = (latent.Covariance(latent.Of(values)), latent.Precision(latent.Of(values)));
        var shift = new double[size];
        for (var row = 0; row < size; row++)
        {
            shift[row] = Math.Clamp(gain * Simd.Dot(byShift, covariance.AsSpan(row * size)), -1, 1);
            for (var column = 0; column < row; column++)
            {
                information[(row * size) + column] *= covariance[(row * size) + column];
            }

            ref var diagonal = ref information[row * (size + 1)];
            diagonal = latent.HasFreeVariance(row) ? 0 : diagonal + 1;
        }

        new Cholesky(information, size).Solve(byScale);
        foreach (ref var scale in byScale.AsSpan())
        {
            scale = Math.Sqrt(Math.Clamp(1 + (2 * gain * scale), 0.25, 4));
        }

        return new Rescaling(shift, byScale);
    }
}
