using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Updates;

/// <summary>The prior and the drift variance of one quantity, as a <see cref="Lineage"/> remembers them.</summary>
internal readonly record struct Assumptions(PackedSite Prior, float Drift)
{
    public static Assumptions Of(QuantityModel part) => new(PackedSite.Of(Site.Of(part.Prior)), (float)part.Drift);
}

/// <summary>
/// How one belief depends on the model that shaped it. Carried forward with the belief, it lets the belief take on a newer model, and
/// gives the gradient of the marginal likelihood without a second look at the log. The default depends on nothing.
/// </summary>
/// <param name="Assumed">The prior and the drift that the belief holds.</param>
/// <param name="PriorWeight">The power to which it holds that prior: 1 at first, and falling as drift fades it.</param>
/// <param name="MeanByDrift">The derivative of the belief's mean in the drift variance.</param>
/// <param name="VarianceByDrift">The derivative of the belief's variance in the drift variance.</param>
internal readonly record struct Lineage(Assumptions Assumed, float PriorWeight, float MeanByDrift, float VarianceByDrift)
{
    public const int Size = 6 * 4;

    // The weight is cut to zero before it reaches the slow subnormal numbers.
    private const float NegligibleWeight = 1e-6f;

    // A variance that rating after rating widens, as only extreme pins allow, must not overflow its derivatives.
    private const float MaxDerivative = 1e15f;

    public bool IsFinite =>
        float.IsFinite(Assumed.Prior.Precision + Assumed.Prior.Shift + Assumed.Drift + PriorWeight + MeanByDrift + VarianceByDrift);

    public static Lineage Read(ref FieldReader reader) =>
        new(new(PackedSite.Read(ref reader), reader.ReadSingle()), reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle());

    /// <summary>That of a belief which is the prior itself.</summary>
    public static Lineage StartingFrom(Assumptions assumptions) => new(assumptions, 1, 0, 0);

    public void Write(ref FieldWriter writer)
    {
        Assumed.Prior.Write(ref writer);
        writer.Write(Assumed.Drift);
        writer.Write(PriorWeight);
        writer.Write(MeanByDrift);
        writer.Write(VarianceByDrift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBehind(in Assumptions now) =>
        Assumed.Prior.Precision != now.Prior.Precision || Assumed.Prior.Shift != now.Prior.Shift || Assumed.Drift != now.Drift;

    /// <summary>
    /// The factor that brings a belief up to date with a newer model, and the lineage it then has. The swap of priors is exact without
    /// drift. The change of drift is to first order, shortened so that it at most halves or doubles the precision.
    /// </summary>
    [MethodImpl(HotPath.Stage)]
    public Site Renew(in Assumptions now, Gaussian belief, out Lineage renewed)
    {
        var change = (double)now.Drift - Assumed.Drift;
        var precision = 1 / belief.Variance;
        var share = 1 / (1 + Math.Abs(2 * VarianceByDrift * change * precision));
        var moved = new Gaussian(belief.Mean + (share * change * MeanByDrift), belief.Variance + (share * change * VarianceByDrift));
        var redrift = change == 0 ? default : Site.Of(moved) - (new Site(1, belief.Mean) * precision);
        var weight = (float)Math.Min(1, PriorWeight * belief.Variance / moved.Variance);
        renewed = new(now, weight, (float)share * MeanByDrift, (float)share * VarianceByDrift);
        return redrift + ((now.Prior.Unpack() - Assumed.Prior.Unpack()) * weight);
    }

    /// <summary>As it stands after so many ticks of the drift clock, which left the belief this share of its precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lineage Drifted(double ticks, double kept) =>
        new(Assumed, PriorWeight > NegligibleWeight ? (float)kept * PriorWeight : 0, MeanByDrift, VarianceByDrift + (float)ticks);

    /// <summary>As it stands once a rating has been learned from, with its site held fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lineage After(Pull pull, Gaussian belief)
    {
        var kept = (float)pull.Retained(belief);
        var (mean, variance) = (kept * (MeanByDrift + ((float)pull.Gradient * VarianceByDrift)), kept * kept * VarianceByDrift);
        var isInRange = Math.Abs(mean) + variance < MaxDerivative;
        return this with { MeanByDrift = isInRange ? mean : 0, VarianceByDrift = isInRange ? variance : 0 };
    }

    /// <summary>Fills in the derivatives of a rating's ln Z in the prior's mean, its log variance, and the drift in its unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Score(Pull pull, Gaussian belief, in QuantityModel model, Span<double> scores)
    {
        var (onVariance, byPriorMean) = (pull.OnVariance, PriorWeight * Assumed.Prior.Precision * belief.Variance);
        scores[2] = model.DriftUnit * ((pull.Gradient * MeanByDrift) + (onVariance * VarianceByDrift));
        scores[1] = byPriorMean * ((pull.Gradient * (belief.Mean - model.Prior.Mean)) + (onVariance * PriorWeight * belief.Variance));
        scores[0] = byPriorMean * pull.Gradient;
    }
}
