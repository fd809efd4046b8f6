using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>
/// How one belief depends on the model that shaped it. Carried forward with the belief, it lets a newer prior replace the one the belief
/// started from, and gives the gradient of the marginal likelihood without a second look at the log. The default depends on nothing.
/// </summary>
/// <param name="Prior">The prior that the belief holds.</param>
/// <param name="PriorWeight">The power to which it holds it: 1 at first, and falling as drift fades it.</param>
/// <param name="MeanByDrift">The derivative of the belief's mean in the drift variance.</param>
/// <param name="VarianceByDrift">The derivative of the belief's variance in the drift variance.</param>
internal readonly record struct Lineage(PackedSite Prior, float PriorWeight, float MeanByDrift, float VarianceByDrift)
{
    public const int Size = 5 * 4;

    // The weight is cut to zero before it reaches the slow subnormal numbers.
    private const float NegligibleWeight = 1e-6f;

    // A variance that rating after rating widens, as only extreme pins allow, must not overflow its derivatives.
    private const float MaxDerivative = 1e15f;

    public bool IsFinite => float.IsFinite(Prior.Precision + Prior.Shift + PriorWeight + MeanByDrift + VarianceByDrift);

    /// <summary>For a belief that keeps whatever prior it holds.</summary>
    public Lineage Detached => this with { PriorWeight = 0 };

    public static Lineage Read(ref FieldReader reader) =>
        new(PackedSite.Read(ref reader), reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        Prior.Write(ref writer);
        writer.Write(PriorWeight);
        writer.Write(MeanByDrift);
        writer.Write(VarianceByDrift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBehind(PackedSite prior) => PriorWeight > 0 && (Prior.Precision != prior.Precision || Prior.Shift != prior.Shift);

    /// <summary>The factor that swaps the belief's prior for another.</summary>
    public Site SwapFor(PackedSite prior) => (prior.Unpack() - Prior.Unpack()) * PriorWeight;

    /// <summary>What is left in the belief of the swap that was made since an earlier state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site SwapSince(in Lineage earlier) => earlier.IsBehind(Prior) ? (Prior.Unpack() - earlier.Prior.Unpack()) * PriorWeight : default;

    /// <summary>As it stands when a rating arrives, once the belief holds the given prior and has drifted for so many ticks.</summary>
    /// <param name="prior">The prior in force.</param>
    /// <param name="isFirst">Whether the belief is that prior itself.</param>
    /// <param name="ticks">The ticks of the drift clock.</param>
    /// <param name="kept">The variance before the drift, as a share of that after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lineage Before(PackedSite prior, bool isFirst, double ticks, double kept)
    {
        var weight = isFirst ? 1 : PriorWeight > NegligibleWeight ? PriorWeight : 0;
        return new(prior, (float)kept * weight, MeanByDrift, VarianceByDrift + (float)ticks);
    }

    /// <summary>As it stands once the rating has been learned from, with its site held fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lineage After(Pull pull, Gaussian belief)
    {
        var kept = (float)pull.Retained(belief);
        var (mean, variance) = (kept * (MeanByDrift + ((float)pull.Gradient * VarianceByDrift)), kept * kept * VarianceByDrift);
        var isInRange = Math.Abs(mean) + variance < MaxDerivative;
        return this with { MeanByDrift = isInRange ? mean : 0, VarianceByDrift = isInRange ? variance : 0 };
    }

    /// <summary>Fills in the derivatives of a rating's ln Z in the prior's mean, its log variance, and the drift in the given unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Score(Pull pull, Gaussian belief, in QuantityModel model, Span<double> scores)
    {
        var (onVariance, byPriorMean) = (pull.OnVariance, PriorWeight * Prior.Precision * belief.Variance);
        scores[2] = model.DriftUnit * ((pull.Gradient * MeanByDrift) + (onVariance * VarianceByDrift));
        scores[1] = byPriorMean * ((pull.Gradient * (belief.Mean - model.Prior.Mean)) + (onVariance * PriorWeight * belief.Variance));
        scores[0] = byPriorMean * pull.Gradient;
    }
}
