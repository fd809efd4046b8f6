using Ogive.Estimation.Numerics;

namespace Ogive.Estimation.Calibration.Mhrm;

/// <summary>
/// The mean of the last four fifths of a sequence of estimates, with its Monte Carlo variance from eight batches. Averaging the estimates
/// (Polyak and Ruppert) is as precise as the best gains would be, without knowing them.
/// </summary>
internal sealed class RunningAverage(int size)
{
    private const int Batches = 10;
    private const int DiscardedBatches = 2;

    /// <summary>At this many stretches, neighbours are merged, which bounds the memory.</summary>
    private const int MaxStretches = 8 * Batches;

    private readonly List<double[]> stretches = [];
    private int stretchLength = 5;
    private int filled;

    /// <summary>Adds an estimate, and returns whether the sequence now divides into whole batches.</summary>
    public bool Add(double[] values)
    {
        if (filled == 0)
        {
            MergeIfFull();
            stretches.Add(new double[size]);
        }

        Simd.Add(stretches[^1], values, 1.0 / stretchLength);
        filled = (filled + 1) % stretchLength;
        return filled == 0 && stretches.Count % Batches == 0;
    }

    /// <summary>Valid just after <see cref="Add"/> has returned true.</summary>
    public (double[] Mean, double[] Variance) Summarize()
    {
        const int Kept = Batches - DiscardedBatches;
        var each = stretches.Count / Batches;
        var (mean, variance) = (new double[size], new double[size]);
        var batches = new double[Kept][];
        for (var batch = 0; batch < Kept; batch++)
        {
            batches[batch] = new double[size];
            foreach (var stretch in stretches.GetRange((DiscardedBatches + batch) * each, each))
            {
                Simd.Add(batches[batch], stretch, 1.0 / each);
            }

            Simd.Add(mean, batches[batch], 1.0 / Kept);
        }

        foreach (var batch in batches)
        {
            for (var index = 0; index < size; index++)
            {
                variance[index] += (batch[index] - mean[index]) * (batch[index] - mean[index]) / (Kept * (Kept - 1));
            }
        }

        return (mean, variance);
    }

    private void MergeIfFull()
    {
        if (stretches.Count < MaxStretches)
        {
            return;
        }

        for (var pair = 0; pair < MaxStretches / 2; pair++)
        {
            var merged = new double[size];
            Simd.Add(merged, stretches[2 * pair], 0.5);
            Simd.Add(merged, stretches[(2 * pair) + 1], 0.5);
            stretches[pair] = merged;
        }

        stretches.RemoveRange(MaxStretches / 2, MaxStretches / 2);
        stretchLength *= 2;
    }
}
