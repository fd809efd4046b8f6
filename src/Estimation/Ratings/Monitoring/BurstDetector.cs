using System.Runtime.CompilerServices;
using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>
/// Watches one product's ratings for a burst, with a slow and a fast <see cref="CrowdRun"/> on each side.
/// </summary>
internal record struct BurstDetector
{
    public const int MaxSize = ArrivalRate.Size + 1 + (4 * CrowdRun.Size);

    // The crowds that the runs look for, as multiples of the usual rate.
    private const double SlowPace = 4;
    private const double FastPace = 32;

    /// <summary>In nats.</summary>
    private const double Suspicion = 4;

    private ArrivalRate rate;
    private Side below;
    private Side above;

    public readonly ArrivalRate Rate => rate;

    public readonly bool IsInBurst => below.IsInBurst || above.IsInBurst;

    /// <summary>Whether the next rating could belong to a burst, whatever its level and time.</summary>
    public readonly bool MayFindBurst => below.MayFindBurst || above.MayFindBurst;

    public readonly bool IsSuspicious => Math.Max(below.Evidence, above.Evidence) > Suspicion;

    public readonly bool IsFinite => rate.IsFinite && below.IsFinite && above.IsFinite;

    public readonly int Size => ArrivalRate.Size + 1 + below.Size + above.Size;

    public static BurstDetector Read(ref FieldReader reader)
    {
        var rate = ArrivalRate.Read(ref reader);
        var parts = reader.ReadByte();
        return new() { rate = rate, below = Side.Read(ref reader, parts), above = Side.Read(ref reader, parts >> 4) };
    }

    public readonly void Write(ref FieldWriter writer)
    {
        rate.Write(ref writer);
        writer.WriteByte((byte)(below.Parts | (above.Parts << 4)));
        below.Write(ref writer);
        above.Write(ref writer);
    }

    /// <summary>Takes in a rating, and returns the burst that it belongs to, if any.</summary>
    /// <param name="time">When it was given.</param>
    /// <param name="latest">The product's clock before it.</param>
    /// <param name="age">The days from the product's first rating to its clock after this one.</param>
    /// <param name="evidence">What its level says.</param>
    [MethodImpl(Updates.HotPath.Stage)]
    public Burst? Add(long time, long latest, double age, ShockEvidence evidence)
    {
        var now = Math.Max(time, latest);
        var pause = Days.Between(latest, now);
        if (IsInBurst && Continue(latest, now, age, evidence) is { } ongoing)
        {
            return ongoing;
        }

        rate = rate.After(pause);
        if (age - Days.Between(time, now) >= ProductMonitor.MinAge)
        {
            var usualRate = rate.PerDay(age);
            below = below.With(time, now, evidence.Below, usualRate);
            above = above.With(time, now, evidence.Above, usualRate);
        }

        var found = Find(now);
        rate = found is null ? rate.Counting(+1, Days.Between(time, now)) : rate;
        return found;
    }

    /// <summary>Takes out an ordinary rating, so that one account cannot make a crowd by changing its mind.</summary>
    public void Remove(long time, long latest, ShockEvidence evidence)
    {
        rate = rate.Counting(-1, Math.Max(0, Days.Between(time, latest)));
        if (!IsInBurst)
        {
            below = below.Without(time, evidence.Below);
            above = above.Without(time, evidence.Above);
        }
    }

    private Burst? Continue(long latest, long now, double age, ShockEvidence evidence)
    {
        var isAbove = above.IsInBurst;
        var pause = Days.Between(latest, now);
        var support = evidence.Toward(isAbove).Slow;
        var run = (isAbove ? above : below).Slow.Continued(latest, now, support, rate.PerDay(age - pause));
        Keep(run, isAbove);
        if (run.Count == 0)
        {
            return null;
        }

        rate = rate.AfterBurst(pause, age);
        return new Burst(run.Start, now, isAbove, IsNew: false, IsBorneOut: support > 0);
    }

    private Burst? Find(long now)
    {
        foreach (var isAbove in (ReadOnlySpan<bool>)[false, true])
        {
            if ((isAbove ? above : below).BurstAt(now) is { Count: > 0 } run)
            {
                Keep(run, isAbove);
                return new Burst(run.Start, now, isAbove, IsNew: true);
            }
        }

        return null;
    }

    private void Keep(CrowdRun burst, bool isAbove)
    {
        var side = new Side(burst, default, IsInBurst: burst.Count > 0);
        below = isAbove ? default : side;
        above = isAbove ? side : default;
    }

    /// <summary>In a burst, <paramref name="Slow"/> is that burst's run and there is no other.</summary>
    private readonly record struct Side(CrowdRun Slow, CrowdRun Fast, bool IsInBurst)
    {
        public float Evidence => Math.Max(Slow.Evidence, Fast.Evidence);

        public bool MayFindBurst => IsInBurst || Slow.IsNearlyBurst || Fast.IsNearlyBurst;

        public bool IsFinite => Slow.IsFinite && Fast.IsFinite;

        /// <summary>One bit for each run that is stored, and one for the burst.</summary>
        public int Parts => (Slow.Count > 0 ? 1 : 0) | (Fast.Count > 0 ? 2 : 0) | (IsInBurst ? 4 : 0);

        public int Size => CrowdRun.Size * int.PopCount(Parts & 3);

        public static Side Read(ref FieldReader reader, int parts) => new(
            (parts & 1) == 0 ? default : CrowdRun.Read(ref reader),
            (parts & 2) == 0 ? default : CrowdRun.Read(ref reader),
            (parts & 4) != 0);

        public void Write(ref FieldWriter writer)
        {
            foreach (var run in (ReadOnlySpan<CrowdRun>)[Slow, Fast])
            {
                if (run.Count > 0)
                {
                    run.Write(ref writer);
                }
            }
        }

        public Side With(long time, long now, SideEvidence evidence, double usualRate) => new(
            Slow.With(time, now, evidence.Slow, usualRate, SlowPace),
            Fast.With(time, now, evidence.Fast, usualRate, FastPace),
            IsInBurst: false);

        public Side Without(long time, SideEvidence evidence) =>
            new(Slow.Without(time, evidence.Slow), Fast.Without(time, evidence.Fast), IsInBurst: false);

        // Only the stronger run may raise the alarm, since the weaker has taken in ratings that do not belong.
        public CrowdRun BurstAt(long now)
        {
            if (!Slow.IsBurst(now) && !Fast.IsBurst(now))
            {
                return default;
            }

            var stronger = Fast.Strength(now) > Slow.Strength(now) ? Fast : Slow;
            return stronger.IsBurst(now) ? stronger : default;
        }
    }
}
