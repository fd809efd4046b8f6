using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>The running sums behind a <see cref="PredictionTally"/>.</summary>
internal sealed class PredictionSums(int levels)
{
    private readonly double[] observed = new double[levels];
    private readonly double[] predictedBelow = new double[(levels + 6) / 8 * 8];

    public long Count { get; private set; }

    public double Loss { get; private set; }

    public static PredictionSums Read(BinaryReader reader, int levels)
    {
        var sums = new PredictionSums(levels) { Count = reader.ReadInt64(), Loss = reader.ReadDouble() };
        reader.ReadAll(sums.observed);
        reader.ReadAll(sums.predictedBelow.AsSpan(0, levels - 1));
        return sums;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(Loss);
        writer.WriteAll(observed);
        writer.WriteAll(predictedBelow.AsSpan(0, levels - 1));
    }

    [MethodImpl(HotPath.Stage)]
    public void Add(Gaussian latent, int level, double logProbability, Forecaster forecaster)
    {
        Count++;
        Loss -= logProbability;
        observed[level]++;
        forecaster.AddChancesBelow(latent, predictedBelow);
    }

    public PredictionSums Plus(PredictionSums other)
    {
        var sum = new PredictionSums(levels) { Count = Count + other.Count, Loss = Loss + other.Loss };
        TensorPrimitives.Add(observed, other.observed, sum.observed);
        TensorPrimitives.Add(predictedBelow, other.predictedBelow, sum.predictedBelow);
        return sum;
    }

    public double Observed(int level) => observed[level];

    public double Predicted(int level) =>
        Math.Max(0, (level == levels - 1 ? Count : predictedBelow[level]) - (level == 0 ? 0 : predictedBelow[level - 1]));

    public PredictionTally ToTally() => Count == 0 ? PredictionTally.Empty : new()
    {
        RatingCount = Count,
        LogLoss = Loss / Count,
        Observed = Array.ConvertAll(observed, count => count / Count),
        Predicted = [.. Enumerable.Range(0, levels).Select(level => Predicted(level) / Count)],
    };
}
