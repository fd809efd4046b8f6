using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ogive.Estimation.Ratings.Tuning;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Refinement;

/// <summary>
/// The marginal likelihood of one quantity's sites under eight drift variances, zero among them: eight Kalman filters per rater or
/// product, side by side in a vector.
/// </summary>
internal sealed class DriftProfile
{
    private const int Lanes = 8;

    // Single precision holds a sum of this many terms.
    private const int TermsPerFlush = 256;

    /// <summary>
    /// Trimming leaves out the owners that most favour each drift, so that a few cannot decide for all.
    /// </summary>
    private const int TrimmedOwners = 3;

    private readonly Vector256<float>[]? gainsByOwner;
    private readonly (Vector256<float> Mean, Vector256<float> Variance)[] filters;
    private readonly Vector256<float> candidates;
    private readonly Vector256<float> ceiling;
    private readonly double[] gains = new double[Lanes];
    private readonly double ratio;
    private Vector256<float> unflushed;
    private int terms;

    /// <summary>Looks closely around an adopted drift, and widely otherwise.</summary>
    public DriftProfile(QuantityModel part, int count, double meanTicks, bool isTrimmed)
    {
        gainsByOwner = isTrimmed ? new Vector256<float>[count] : null;
        ratio = part.Drift > 0 ? 1.8 : 6;
        var middle = part.Drift > 0 ? part.Drift : 3e-4 * part.Prior.Variance / meanTicks;
        candidates = Vector256.Create([0, .. Enumerable.Range(-3, Lanes - 1).Select(step => (float)(middle * Math.Pow(ratio, step)))]);
        ceiling = Vector256.Create((float)DriftRate.Of(part).Ceiling);
        filters = new (Vector256<float>, Vector256<float>)[count];
        Array.Fill(filters, (Vector256.Create((float)part.Prior.Mean), Vector256.Create((float)part.Prior.Variance)));
    }

    [MethodImpl(HotPath.Stage)]
    public void Add(int owner, float ticks, Pull pull, Gaussian cavity, float stepVariance = 0)
    {
        // A negative precision would reward any wild path, so such a site keeps only its slope.
        var site = pull.SiteAt(cavity);
        var (precision, slope) = ((float)Math.Max(site.Precision, 0), Vector256.Create((float)site.GradientAt(cavity.Mean)));

        ref var filter = ref filters[owner];
        var variance = Vector256.MinNative(filter.Variance + (candidates * ticks), ceiling)
            + Vector256.Create(stepVariance);
        var offset = filter.Mean - Vector256.Create((float)cavity.Mean);
        var gradient = slope - (offset * precision);
        var narrowing = Vector256<float>.One + (variance * precision);
        filter.Variance = variance / narrowing;
        filter.Mean += filter.Variance * gradient;
        var gain = (offset * (slope + gradient)) + (gradient * gradient * filter.Variance) - Vector256.Log(narrowing);
        unflushed += gain;
        gainsByOwner?[owner] += gain - Vector256.Create(gain[0]);
        if (++terms % TermsPerFlush == 0)
        {
            Flush();
        }
    }

    /// <summary>The most likely drift, or zero if the evidence is too weak, and the root of twice its log likelihood ratio.</summary>
    public (double Drift, double Strength) Best()
    {
        Flush();
        for (var lane = 1; lane < Lanes && gainsByOwner is not null; lane++)
        {
            var favours = gainsByOwner.Select(gain => Math.Max(0, gain[lane]));
            gains[lane] -= favours.OrderDescending().Take(TrimmedOwners).Sum();
        }

        var best = Array.IndexOf(gains, gains.Max());
        var strength = Math.Sqrt(gains[best]);
        if (!(strength > DriftFindings.AdoptAbove))
        {
            return (0, strength);
        }

        // The top of the parabola through the best candidate and its neighbours, on the logarithmic scale.
        var steps = best is > 1 and < Lanes - 1
            ? 0.5 * (gains[best + 1] - gains[best - 1]) / ((2 * gains[best]) - gains[best - 1] - gains[best + 1])
            : 0;
        return (Math.Min(candidates[best] * Math.Pow(ratio, steps), DriftFindings.MaxVariance), strength);
    }

    private void Flush()
    {
        for (var lane = 1; lane < Lanes; lane++)
        {
            gains[lane] += unflushed[lane] - unflushed[0];
        }

        unflushed = default;
    }
}
