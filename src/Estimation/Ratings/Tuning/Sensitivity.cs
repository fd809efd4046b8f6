using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>
/// The derivatives of one belief in the parts of the model that shaped it. Carried forward with the belief, they give the gradient
/// of the marginal likelihood without a second look at the log.
/// </summary>
/// <param name="Prior">The prior that the belief started from.</param>
/// <param name="MeanByPriorMean">Its square is also the derivative of the belief's variance in the prior's.</param>
/// <param name="MeanByPriorVariance">The derivative of the belief's mean in the prior's variance.</param>
/// <param name="MeanByDrift">The derivative of the belief's mean in the drift variance.</param>
/// <param name="VarianceByDrift">The derivative of the belief's variance in the drift variance.</param>
internal readonly record struct Sensitivity(
    PriorMark Prior, float MeanByPriorMean, float MeanByPriorVariance, float MeanByDrift, float VarianceByDrift)
{
    public const int Size = PriorMark.Size + (4 * 4);

    // Under drift the prior's influence dies away geometrically. It is cut to zero before it reaches the slow subnormal numbers.
    private const float Negligible = 1e-9f;

    // A variance that rating after rating widens, as only extreme pins allow, must not overflow its derivatives.
    private const float Largest = 1e15f;

    public bool IsFinite => float.IsFinite(MeanByPriorMean + MeanByPriorVariance + MeanByDrift + VarianceByDrift);

    public static Sensitivity Read(ref FieldReader reader) =>
        new(PriorMark.Read(ref reader), reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        Prior.Write(ref writer);
        writer.Write(MeanByPriorMean);
        writer.Write(MeanByPriorVariance);
        writer.Write(MeanByDrift);
        writer.Write(VarianceByDrift);
    }

    /// <summary>As it stands when the next rating arrives, after so many earlier ones and so many ticks of the drift clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sensitivity Before(int earlierRatings, double ticks, PriorMark prior) =>
        earlierRatings == 0 ? new(prior, 1, 0, 0, (float)ticks) : this with { VarianceByDrift = VarianceByDrift + (float)ticks };

    /// <summary>As it stands once the rating has been learned from, with its site held fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sensitivity After(Pull pull, Gaussian belief)
    {
        var (kept, gradient) = ((float)pull.Retained(belief), (float)pull.Gradient);
        var keptOfPrior = MeanByPriorMean > Negligible ? kept : 0;
        var next = new Sensitivity(
            Prior,
            keptOfPrior * MeanByPriorMean,
            keptOfPrior * (MeanByPriorVariance + (gradient * MeanByPriorMean * MeanByPriorMean)),
            kept * (MeanByDrift + (gradient * VarianceByDrift)),
            kept * kept * VarianceByDrift);
        return next.MeanByPriorMean + Math.Abs(next.MeanByPriorVariance) + Math.Abs(next.MeanByDrift) + next.VarianceByDrift < Largest ? next : default;
    }
}
