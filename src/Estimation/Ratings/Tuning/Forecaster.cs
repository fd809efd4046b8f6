using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// A cheap prediction of a rating for the sums over many: a single normal. Its noise takes the nodes of the cubature in turn, each as
/// often as its weight says, so that the sums have the heavier tails of uncertain noise and of the logistic link.
/// </summary>
internal sealed class Forecaster
{
    private const int DrawBits = 8;

    private static readonly ConditionalWeakTable<Cubature, Cubature.Node[]> DrawsByRule = [];

    private readonly Cubature.Node[] draws;
    private readonly Vector256<float>[] cutpoints;
    private readonly bool hasUnitNoise;

    public Forecaster(PoolRules rules)
    {
        var parts = rules.CopyParts();
        (PriorMean, InversePriorDeviation, NoiseVariance) =
            (parts.PriorLatent.Mean, 1 / parts.PriorLatent.StandardDeviation, parts.NoiseVariance);
        hasUnitNoise = rules.Settings.UsesAlgorithmOne;
        draws = DrawsByRule.GetValue(rules.Cubature, Draws);
        cutpoints = [.. parts.Cutpoints.Chunk(Vector256<float>.Count).Select(Padded)];
    }

    public double PriorMean { get; }

    public double InversePriorDeviation { get; }

    /// <inheritdoc cref="ModelParts.NoiseVariance"/>
    public double NoiseVariance { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gaussian Latent(in RaterBelief rater, Gaussian quality, long turn)
    {
        var noise = 1.0;
        if (!hasUnitNoise)
        {
            // Multiples of the golden ratio spread evenly, and fall in step with no pattern in the ratings.
            ref readonly var node = ref draws[((ulong)turn * 0x9E3779B97F4A7C15) >> (64 - DrawBits)];
            noise = node.LinkVariance * MathF.Exp(2 * (float)(rater.LogNoise.Mean + (node.Noise * rater.LogNoise.StandardDeviation)));
        }

        return new(rater.MeanFor(quality), noise + rater.VarianceFor(quality));
    }

    /// <summary>Adds the chance of a rating below each cutpoint to the sums, whose length is a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddChancesBelow(Gaussian latent, Span<double> sums)
    {
        var (mean, inverse) = (Vector256.Create((float)latent.Mean), 1 / MathF.Sqrt((float)latent.Variance));
        foreach (var cutpoints in this.cutpoints)
        {
            var (low, high) = Vector256.Widen(new NormalLanes((cutpoints - mean) * inverse).Cdf);
            (Vector256.Create<double>(sums) + low).CopyTo(sums);
            (Vector256.Create<double>(sums[4..]) + high).CopyTo(sums[4..]);
            sums = sums[8..];
        }
    }

    private static Vector256<float> Padded(double[] cutpoints) =>
        Vector256.Create(Enumerable.Range(0, Vector256<float>.Count).Select(lane => (float)cutpoints.ElementAtOrDefault(lane)).ToArray());

    private static Cubature.Node[] Draws(Cubature rule)
    {
        var draws = new Cubature.Node[1 << DrawBits];
        var (filled, share) = (0, 0.0);
        foreach (var node in rule.Nodes)
        {
            share += node.Weight;
            var end = (int)Math.Round(share * draws.Length);
            draws.AsSpan(filled..end).Fill(node);
            filled = end;
        }

        return draws;
    }
}
