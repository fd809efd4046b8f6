using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>A step that a product's quality took.</summary>
/// <param name="Time">When: the time of the first rating after it.</param>
/// <param name="Fade">−ln of the share of their weight that the earlier ratings kept. Zero means no step.</param>
/// <param name="FoundAtFade">The product's fade when it was found. Later ratings met the step already taken.</param>
internal readonly record struct ChangePoint(long Time, float Fade, double FoundAtFade)
{
    public const int Size = 8 + 4 + 8;
}

/// <summary>
/// Watches one product for a step of quality that lasts, with a <see cref="ShiftRun"/> for four steps.
/// </summary>
internal record struct ChangeDetector
{
    public const int MaxSize = 1 + (4 * ShiftRun.Size) + ChangePoint.Size;

    // The steps that are looked for, in spreads of a stranger's latent rating: about 0.8 and 2 of five stars. A run for
    // the small one would date a large one too early.
    private const double SmallStep = 0.6;
    private const double LargeStep = 1.5;

    /// <summary>
    /// The variance of a step, as a share of its square as found. Earlier ratings then count for a few.
    /// </summary>
    private const double StepVariance = 0.25;

    /// <summary>In nats.</summary>
    private const double Suspicion = 4;

    /// <summary>A step that would leave the earlier ratings more of their weight than this is not taken.</summary>
    private const double MaxKept = 0.9;

    private const double MinSensitivity = 0.01;
    private const int HasChange = 1 << 4;

    private ShiftRun smallFall;
    private ShiftRun smallRise;
    private ShiftRun largeFall;
    private ShiftRun largeRise;

    public ChangePoint Latest { get; set; }

    public readonly bool IsSuspicious => Math.Max(smallFall.Evidence, smallRise.Evidence) > Suspicion;

    public readonly bool IsFinite =>
        smallFall.IsFinite && smallRise.IsFinite && largeFall.IsFinite && largeRise.IsFinite
        && double.IsFinite(Latest.Fade + Latest.FoundAtFade);

    public readonly int Size =>
        1 + (ShiftRun.Size * int.PopCount(Parts & ~HasChange)) + (Latest.Fade > 0 ? ChangePoint.Size : 0);

    /// <summary>One bit for each part that is stored.</summary>
    private readonly int Parts =>
        Math.Sign(smallFall.Count) | (Math.Sign(smallRise.Count) << 1)
        | (Math.Sign(largeFall.Count) << 2) | (Math.Sign(largeRise.Count) << 3)
        | (Latest.Fade > 0 ? HasChange : 0);

    public static ChangeDetector Read(ref FieldReader reader)
    {
        var parts = reader.ReadByte();
        return new()
        {
            smallFall = (parts & 1) == 0 ? default : ShiftRun.Read(ref reader),
            smallRise = (parts & 2) == 0 ? default : ShiftRun.Read(ref reader),
            largeFall = (parts & 4) == 0 ? default : ShiftRun.Read(ref reader),
            largeRise = (parts & 8) == 0 ? default : ShiftRun.Read(ref reader),
            Latest = (parts & HasChange) == 0
                ? default
                : new(reader.ReadInt64(), reader.ReadSingle(), reader.ReadDouble()),
        };
    }

    public readonly void Write(ref FieldWriter writer)
    {
        writer.WriteByte((byte)Parts);
        foreach (var run in (ReadOnlySpan<ShiftRun>)[smallFall, smallRise, largeFall, largeRise])
        {
            if (run.Count > 0)
            {
                run.Write(ref writer);
            }
        }

        if (Latest.Fade > 0)
        {
            writer.Write(Latest.Time);
            writer.Write(Latest.Fade);
            writer.Write(Latest.FoundAtFade);
        }
    }

    /// <summary>Takes in a rating's site, and tells whether that completes a change.</summary>
    /// <param name="rules">The model in force.</param>
    /// <param name="time">When the rating was given.</param>
    /// <param name="site">Its site.</param>
    /// <param name="met">The mean of quality before it.</param>
    /// <param name="quality">The belief after it, which a change replaces with that after the step.</param>
    /// <param name="fade">The product's fade.</param>
    /// <param name="usualRate">Its ratings a day in the long run.</param>
    [MethodImpl(HotPath.Stage)]
    public bool Add(
        PoolRules rules, long time, Site site, double met, ref Gaussian quality, double fade, double usualRate)
    {
        var spread = Spread(rules);
        smallFall = smallFall.With(time, site, met, -SmallStep * spread, usualRate);
        smallRise = smallRise.With(time, site, met, SmallStep * spread, usualRate);
        largeFall = largeFall.With(time, site, met, -LargeStep * spread, usualRate);
        largeRise = largeRise.With(time, site, met, LargeStep * spread, usualRate);

        // Without bounds no step is taken, but a run still keeps its ratings from being evidence of the pool's drift.
        var run = Likeliest(quality);
        if (!rules.IsBounded || !run.IsChange(time, quality, rules.Influence))
        {
            return false;
        }

        var size = Math.Clamp(Math.Abs(run.StepFrom(quality).Mean), SmallStep * spread, 2 * LargeStep * spread);
        var kept = quality.Variance / (quality.Variance + (StepVariance * size * size));

        // A step that comes with extra traffic is believed less: at twice the usual rate, the earlier ratings keep as
        // much weight as the run has.
        var earlier = Math.Max((1 / quality.Variance) - run.Sites.Precision, double.Epsilon);
        kept = Math.Max(kept, run.ExcessPace(time) * run.Sites.Precision / earlier);
        if (kept > MaxKept)
        {
            return false;
        }

        // All is faded as by the step, and the run's own ratings get back what that took from them.
        quality = ((Site.Of(quality) * kept) + (run.Sites.Unpack() * (1 - kept))).ToBelief();
        this = new() { Latest = new(run.Start, (float)-Math.Log(kept), fade) };
        return true;
    }

    public void Remove(PoolRules rules, long time, Site site, double quality)
    {
        var spread = Spread(rules);
        smallFall = smallFall.Without(time, site, quality, -SmallStep * spread);
        smallRise = smallRise.Without(time, site, quality, SmallStep * spread);
        largeFall = largeFall.Without(time, site, quality, -LargeStep * spread);
        largeRise = largeRise.Without(time, site, quality, LargeStep * spread);
    }

    // The spread of a stranger's latent rating, in units of quality.
    private static double Spread(PoolRules rules) => 1 / Math.Max(rules.StrangerSensitivity, MinSensitivity);

    private readonly ShiftRun Likeliest(Gaussian quality)
    {
        var (likeliest, most) = (default(ShiftRun), 0.0);
        foreach (var run in (ReadOnlySpan<ShiftRun>)[smallFall, smallRise, largeFall, largeRise])
        {
            var evidence = run.BestEvidence(quality);
            if (evidence > most)
            {
                likeliest = run;
                most = evidence;
            }
        }

        return likeliest;
    }
}
