using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// The marginal likelihood of recent ratings as a quadratic around the model in force: the sum of their scores, and the sum of the
/// scores' outer products as the information. Its coordinates are a mean, a log variance and a drift for each quantity, then a shift
/// and a stretch of the cutpoints. A drift counts by its logarithm once adopted, and by itself while it is zero.
/// </summary>
internal sealed class TuningScores
{
    public const int Count = 14;
    public const int CutpointShift = 12;
    public const int CutpointStretch = 13;

    // Rows are padded to whole vectors. Only the lower triangle counts.
    private const int Stride = 16;

    private readonly double[] gradient = new double[Stride];
    private readonly double[] information = new double[Count * Stride];

    public static int MeanOf(Quantity quantity) => 3 * (int)quantity;

    public static int VarianceOf(Quantity quantity) => MeanOf(quantity) + 1;

    public static int DriftOf(Quantity quantity) => MeanOf(quantity) + 2;

    public static TuningScores Read(BinaryReader reader)
    {
        var sums = new TuningScores();
        reader.ReadAll(sums.gradient.AsSpan(0, Count));
        for (var row = 0; row < Count; row++)
        {
            reader.ReadAll(sums.information.AsSpan(row * Stride, row + 1));
        }

        return sums;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteAll(gradient.AsSpan(0, Count));
        for (var row = 0; row < Count; row++)
        {
            writer.WriteAll(information.AsSpan(row * Stride, row + 1));
        }
    }

    public double Gradient(int index) => gradient[index];

    public ref double Information(int row, int column) => ref information[(Math.Max(row, column) * Stride) + Math.Min(row, column)];

    [MethodImpl(HotPath.Stage)]
    public void Add(in RatingStep step, PoolRules rules)
    {
        Span<double> scores = stackalloc double[Stride];
        ref readonly var lesson = ref step.Lesson;
        ref readonly var rater = ref step.Rater;
        Score(Quantity.Leniency, step.LeniencyLineage, lesson.Leniency, rater.Leniency, rules, scores);
        Score(Quantity.Discrimination, step.DiscriminationLineage, lesson.Discrimination, rater.Discrimination, rules, scores);
        Score(Quantity.LogNoise, step.LogNoiseLineage, lesson.LogNoise, rater.LogNoise, rules, scores);
        Score(Quantity.Quality, step.QualityLineage, lesson.Quality, step.Quality, rules, scores);

        // Moving the cutpoints is moving the latent rating the other way. Its stretch is taken as if the rating were normal.
        var onMean = lesson.Leniency;
        var variance = step.Rater.VarianceFor(step.Quality);
        scores[CutpointShift] = -onMean.Gradient;
        scores[CutpointStretch] =
            -(step.Rater.MeanFor(step.Quality) * onMean.Gradient) - (2 * variance * onMean.OnVariance) - lesson.LogNoise.Gradient;

        Accumulate(scores);
    }

    public TuningScores Faded(double weight)
    {
        var faded = new TuningScores();
        TensorPrimitives.Multiply(gradient, weight, faded.gradient);
        TensorPrimitives.Multiply(information, weight, faded.information);
        return faded;
    }

    /// <summary>Moves the centre of the quadratic to a new model, so that what has been acted on is not acted on again.</summary>
    public void Recentre(ModelParts from, ModelParts to, (double Shift, double Stretch) cutpointMove)
    {
        var step = new double[Count];
        (step[CutpointShift], step[CutpointStretch]) = cutpointMove;
        var rescaled = new List<(int Index, double Factor)>();
        foreach (var quantity in ModelParts.Quantities)
        {
            var (before, after, drift) = (from[quantity], to[quantity], DriftOf(quantity));
            var staysAdopted = before.Drift > 0 && after.Drift > 0;
            step[MeanOf(quantity)] = after.Prior.Mean - before.Prior.Mean;
            step[VarianceOf(quantity)] = Math.Log(after.Prior.Variance / before.Prior.Variance);
            step[drift] = staysAdopted ? Math.Log(after.Drift / before.Drift) : (after.Drift - before.Drift) / before.DriftUnit;
            if (!staysAdopted)
            {
                rescaled.Add((drift, after.DriftUnit / before.DriftUnit));
            }
        }

        for (var row = 0; row < Count; row++)
        {
            for (var column = 0; column < Count; column++)
            {
                gradient[row] -= Information(row, column) * step[column];
            }
        }

        rescaled.ForEach(coordinate => Rescale(coordinate.Index, coordinate.Factor));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Score(Quantity quantity, in Lineage lineage, Pull pull, Gaussian belief, PoolRules rules, Span<double> scores) =>
        lineage.Score(pull, belief, rules[quantity], scores[MeanOf(quantity)..]);

    // Column by column of four, down from the diagonal. The bounds are the constants that size the arrays.
    [MethodImpl(HotPath.Stage)]
    private void Accumulate(ReadOnlySpan<double> scores)
    {
        ref var gradient = ref MemoryMarshal.GetArrayDataReference(this.gradient);
        ref var information = ref MemoryMarshal.GetArrayDataReference(this.information);
        for (var start = 0; start < Stride; start += 4)
        {
            var block = Vector256.Create(scores[start], scores[start + 1], scores[start + 2], scores[start + 3]);
            (Vector256.LoadUnsafe(ref gradient, (nuint)start) + block).StoreUnsafe(ref gradient, (nuint)start);
            for (var row = start; row < Count; row++)
            {
                var cell = (nuint)((row * Stride) + start);
                (Vector256.LoadUnsafe(ref information, cell) + (block * scores[row])).StoreUnsafe(ref information, cell);
            }
        }
    }

    private void Rescale(int index, double factor)
    {
        gradient[index] *= factor;
        Information(index, index) *= factor;
        for (var other = 0; other < Count; other++)
        {
            Information(index, other) *= factor;
        }
    }
}
