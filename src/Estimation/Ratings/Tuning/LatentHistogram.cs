using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Numerics;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// What was predicted for recent ratings, beside the levels they had. The predictions are binned by mean and spread, and each bin keeps
/// its exact moments, so a few bins give the predicted share below any cutpoint.
/// </summary>
internal sealed class LatentHistogram(int levels)
{
    private const int MeanBins = 12;
    private const int SpreadBins = 3;
    private const int MaxIterations = 60;

    // Cutpoints can collapse onto one another, and callers divide by the stretch.
    private const double MinSlope = 0.5;

    // Both as shares of the count of a level's rarer neighbour.
    private const double MaxGapShare = 0.2;
    private const double GivenShare = 1.0 / 3;

    // The weight, the sum of the means and the sum of the second moments, for each bin.
    private readonly double[] bins = new double[3 * MeanBins * SpreadBins];
    private readonly double[] counts = new double[levels];

    public ReadOnlySpan<double> LevelCounts => counts;

    public double Weight => counts.Sum();

    public static LatentHistogram Read(BinaryReader reader, int levels)
    {
        var histogram = new LatentHistogram(levels);
        reader.ReadAll(histogram.bins);
        reader.ReadAll(histogram.counts);
        return histogram;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteAll(bins);
        writer.WriteAll(counts);
    }

    [MethodImpl(HotPath.Stage)]
    public void Add(Gaussian latent, int level, Forecaster forecaster)
    {
        // The bins of the mean are a third of the prior's standard deviation wide.
        var place = ((latent.Mean - forecaster.PriorMean) * forecaster.InversePriorDeviation * 3) + (MeanBins / 2);
        var column = double.ConvertToIntegerNative<int>(double.ClampNative(place, 0, MeanBins - 1));
        var row = (latent.Variance > 0.8 * forecaster.NoiseVariance ? 1 : 0) + (latent.Variance > 1.8 * forecaster.NoiseVariance ? 1 : 0);
        var bin = bins.AsSpan(3 * ((row * MeanBins) + column), 3);
        bin[0] += 1;
        bin[1] += latent.Mean;
        bin[2] += (latent.Mean * latent.Mean) + latent.Variance;
        counts[level] += 1;
    }

    /// <summary>
    /// Gives a level that is all but unused a share of its two neighbours' ratings, as many from each, so that the mean
    /// rating stays. It returns false, having changed nothing, for any other level.
    /// </summary>
    public bool TryFillGap(int level)
    {
        var neighbour = level == 0 || level == levels - 1 ? 0 : Math.Min(counts[level - 1], counts[level + 1]);
        if (counts[level] >= MaxGapShare * neighbour)
        {
            return false;
        }

        counts[level - 1] -= GivenShare * neighbour;
        counts[level + 1] -= GivenShare * neighbour;
        counts[level] += 2 * GivenShare * neighbour;
        return true;
    }

    public LatentHistogram Faded(double weight) => Rescaled(weight, 0, 1);

    /// <summary>A copy at the given weight, on the scale (y* − origin)/unit.</summary>
    public LatentHistogram Rescaled(double weight, double origin, double unit)
    {
        var copy = new LatentHistogram(levels);
        TensorPrimitives.Multiply(counts, weight, copy.counts);
        for (var bin = 0; bin < bins.Length; bin += 3)
        {
            var (count, first, second) = (bins[bin], bins[bin + 1], bins[bin + 2]);
            copy.bins[bin] = weight * count;
            copy.bins[bin + 1] = weight * (first - (origin * count)) / unit;
            copy.bins[bin + 2] = weight * (second - (origin * ((2 * first) - (origin * count)))) / (unit * unit);
        }

        return copy;
    }

    /// <summary>The cutpoints at which the predicted share of ratings below each is the observed share.</summary>
    public double[] MatchFrequencies(double[] start)
    {
        // A bin that has all but faded away has no digits left in its moments.
        var bins = this.bins.Chunk(3).Where(bin => bin[0] > 1e-9).ToArray();
        var total = bins.Sum(bin => bin[0]);
        var mixture = Array.ConvertAll(bins, bin =>
        {
            var mean = bin[1] / bin[0];
            return (Weight: bin[0] / total, Mean: mean, Deviation: Math.Sqrt(Math.Max((bin[2] / bin[0]) - (mean * mean), 1e-6)));
        });
        return bins.Length == 0
            ? start
            : [.. ModelParts.CumulativeShares(counts).Zip(start, (share, from) => Quantile(mixture, share, from))];
    }

    /// <summary>The shift, and the stretch about zero, that come closest to a move of the cutpoints where the ratings lie.</summary>
    public (double Shift, double Stretch) Summarise(double[] from, double[] to)
    {
        var weights = ModelParts.CumulativeShares(counts).Select(share => share * (1 - share)).ToArray();
        var (centre, newCentre) = (Mean(from), Mean(to));
        var variance = Mean(from.Select(cutpoint => (cutpoint - centre) * (cutpoint - centre)));
        var slope = from.Length == 1 ? 1 : Mean(from.Zip(to, (before, after) => (before - centre) * (after - newCentre))) / variance;
        slope = Math.Max(slope, MinSlope);
        return (newCentre - (slope * centre), slope - 1);

        double Mean(IEnumerable<double> values) => values.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();
    }

    // Newton's method within a bracket, which is halved wherever a step would leave it.
    private static double Quantile((double Weight, double Mean, double Deviation)[] mixture, double share, double start)
    {
        var z = Normal.Quantile(share);
        var (low, high) = (mixture.Min(part => part.Mean + (z * part.Deviation)), mixture.Max(part => part.Mean + (z * part.Deviation)));
        var point = Math.Clamp(start, low, high);
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (excess, density) = (-share, 0.0);
            foreach (var (weight, mean, deviation) in mixture)
            {
                excess += weight * Normal.Cdf((point - mean) / deviation);
                density += weight * Normal.Density((point - mean) / deviation) / deviation;
            }

            if (Math.Abs(excess) <= 1e-7 * density)
            {
                break;
            }

            (low, high) = excess > 0 ? (low, point) : (point, high);
            var next = point - (excess / density);
            point = next > low && next < high ? next : (low + high) / 2;
        }

        return point;
    }
}
