using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>What a product remembers of its ratings' times, to tell a burst and a lasting change.</summary>
internal record struct ProductMonitor
{
    public const int MaxSize = (2 * 8) + BurstDetector.MaxSize + ChangeDetector.MaxSize;

    /// <summary>In days. A younger product has no usual rate, and no level to depart from.</summary>
    public const double MinAge = 2;

    /// <summary>
    /// A rating that is older than its product's latest by more than this is history, and is not watched.
    /// </summary>
    private const double MaxDaysLate = 7;

    public BurstDetector Bursts;
    public ChangeDetector Changes;

    private LatestTime first;

    // The clock before a lone rating moved it far ahead, until another shows whether that rating's time was a slip.
    private LatestTime beforeLeap;

    public readonly bool IsFinite => Bursts.IsFinite && Changes.IsFinite;

    /// <summary>Whether its latest ratings may be the start of a burst or of a change.</summary>
    public readonly bool IsSuspicious => Bursts.IsSuspicious || Changes.IsSuspicious;

    public readonly int Size => (2 * 8) + Bursts.Size + Changes.Size;

    public static ProductMonitor Read(ref FieldReader reader) => new()
    {
        first = new(reader.ReadInt64()),
        beforeLeap = new(reader.ReadInt64()),
        Bursts = BurstDetector.Read(ref reader),
        Changes = ChangeDetector.Read(ref reader),
    };

    public static bool IsCurrent(LatestTime latest, long time) => latest.DaysSince(time) <= MaxDaysLate;

    public readonly void Write(ref FieldWriter writer)
    {
        writer.Write(first.Code);
        writer.Write(beforeLeap.Code);
        Bursts.Write(ref writer);
        Changes.Write(ref writer);
    }

    /// <summary>Takes in a rating as it arrives, and returns the burst that it belongs to, if any.</summary>
    /// <param name="rules">The model in force.</param>
    /// <param name="latest">The product's clock before the rating. It is set back if a slip had put it ahead.</param>
    /// <param name="quality">The product's quality before the rating.</param>
    /// <param name="level">The rating's level.</param>
    /// <param name="time">When it was given.</param>
    public Burst? Screen(PoolRules rules, ref LatestTime latest, Gaussian quality, int level, long time)
    {
        if (beforeLeap.IsSet && !IsCurrent(latest, time) && time >= beforeLeap.Time)
        {
            latest = beforeLeap;
        }

        if (!IsCurrent(latest, time))
        {
            return null;
        }

        beforeLeap = latest.DaysUntil(time) > DriftRates.MaxGapDays ? latest : default;
        first = first.IsSet && first.Time <= time ? first : default(LatestTime).Including(time);
        if (!rules.IsBounded)
        {
            return null;
        }

        var before = latest.IsSet ? latest.Time : time;
        var age = Days.Between(first.Time, Math.Max(before, time));
        return Bursts.Add(time, before, age, ShockEvidence.Of(rules, quality, level));
    }

    /// <inheritdoc cref="ChangeDetector.Add"/>
    public bool FindsChange(PoolRules rules, long time, Site site, double met, ref Gaussian quality, double fade)
    {
        var age = first.DaysUntil(time);
        return age >= MinAge && Changes.Add(rules, time, site, met, ref quality, fade, Bursts.Rate.LongRunPerDay(age));
    }

    /// <summary>Takes out an ordinary rating that is withdrawn, given the product's quality without it.</summary>
    public void Remove(PoolRules rules, LatestTime latest, Gaussian quality, int level, long time, Site site)
    {
        if (rules.IsBounded && latest.IsSet)
        {
            Bursts.Remove(time, latest.Time, ShockEvidence.Of(rules, quality, level));
        }

        Changes.Remove(rules, time, site, quality.Mean);
    }
}
