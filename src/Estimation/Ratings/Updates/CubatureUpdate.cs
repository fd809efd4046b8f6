using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The posterior moments of α, β, ln s and θ after one rating, by cubature, for either form and either link.</summary>
internal static class CubatureUpdate
{
    /// <summary>Below this probability, about seven standard deviations out, single precision gives way to the tail-safe update.</summary>
    private const double MinProbability = 1e-12;

    /// <summary>A rating that moves β or ln s by more standard deviations than this has left the reach of a coarse rule.</summary>
    private const double MaxShift = 0.8;

    /// <summary>The least posterior variance along β or ln s, in standard units: less only shows the spacing of the nodes.</summary>
    private const double MinRetained = 0.01;

    /// <summary>The lesson of a latent rating between two cutpoints, by the given rule or a finer one.</summary>
    [MethodImpl(HotPath.Stage)]
    public static bool TryLearn(Cubature rule, in RaterBelief rater, Gaussian quality, double lower, double upper, out Lesson lesson)
    {
        var latent = new LatentRating(rater, quality);
        Vector256<float> mass = default, first = default, second = default, slopeFirst = default, squaredSlopeSecond = default;
        Vector256<float> slope = default, slopeSquared = default, noise = default, noiseSquared = default;
        foreach (ref readonly var nodes in rule.Blocks.AsSpan())
        {
            var inverse = latent.InverseSpread(nodes);
            var (from, to) = (latent.At(lower, nodes, inverse), latent.At(upper, nodes, inverse));

            // Z at each node, and its first two derivatives in the latent mean.
            var z = nodes.Weight * NormalLanes.Between(from, to);
            var dz = nodes.Weight * inverse * (from.Density - to.Density);
            var ddz = nodes.Weight * inverse * inverse * ((from.Points * from.Density) - (to.Points * to.Density));
            var beta = latent.Slope(nodes);
            mass += z;
            first += dz;
            second += ddz;
            slopeFirst += nodes.Slope * dz;
            squaredSlopeSecond += beta * beta * ddz;
            slope += nodes.Slope * z;
            slopeSquared += nodes.Slope * nodes.Slope * z;
            noise += nodes.Noise * z;
            noiseSquared += nodes.Noise * nodes.Noise * z;
        }

        double probability = Vector256.Sum(mass);
        var scale = 1 / probability;
        var (slopeShift, noiseShift) = (Vector256.Sum(slope) * scale, Vector256.Sum(noise) * scale);
        var isResolved = probability > MinProbability && Math.Abs(slopeShift) < MaxShift && Math.Abs(noiseShift) < MaxShift;
        if (!isResolved && rule.Finer is { } finer)
        {
            return TryLearn(finer, rater, quality, lower, upper, out lesson);
        }

        var gradient = Vector256.Sum(first) * scale;
        var slopeGradient = Vector256.Sum(slopeFirst) * scale;
        var onLeniency = new Pull(gradient, (gradient * gradient) - (Vector256.Sum(second) * scale));
        var qualityGradient = (rater.Discrimination.Mean * gradient) + (latent.SlopeDeviation * slopeGradient);

        // The nodes along β carry α with them, so α's own share of what they show is taken out.
        var (carried, perSlope, perNoise) = (latent.LeniencyPerSlope, 1 / latent.SlopeDeviation, 1 / latent.NoiseDeviation);
        var mixed = (gradient * slopeShift) - slopeGradient;
        var slopeLoss = VarianceLoss(rule.SlopeVariance, slopeShift, Vector256.Sum(slopeSquared) * scale);
        var noiseLoss = VarianceLoss(rule.NoiseVariance, noiseShift, Vector256.Sum(noiseSquared) * scale);
        lesson = new Lesson(
            MathF.Log((float)probability),
            onLeniency,
            Discrimination: new(
                (slopeShift - (carried * gradient)) * perSlope,
                (slopeLoss - (carried * ((2 * mixed) - (carried * onLeniency.Curvature)))) * perSlope * perSlope),
            CrossCurvature: (mixed - (carried * onLeniency.Curvature)) * perSlope,
            LogNoise: new(noiseShift * perNoise, noiseLoss * perNoise * perNoise),
            Quality: new(qualityGradient, (qualityGradient * qualityGradient) - (Vector256.Sum(squaredSlopeSecond) * scale)));
        return probability > MinProbability && lesson.Quality.Retained(quality) > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double VarianceLoss(double before, double mean, double meanSquare) =>
        double.MinNative(before - (meanSquare - (mean * mean)), 1 - MinRetained);
}
