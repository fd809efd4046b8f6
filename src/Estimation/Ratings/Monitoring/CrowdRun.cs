using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>
/// A cumulative sum (CUSUM) test for ratings that come faster than usual and lie to one side of their product's level.
/// The run is the latest stretch of ratings that favours that. The default is no run.
/// </summary>
/// <param name="Start">The time of its first rating.</param>
/// <param name="Count">Its ratings.</param>
/// <param name="Evidence">The sum of their <see cref="ShockEvidence"/> toward its side.</param>
/// <param name="UsualRate">The product's ratings a day before it began.</param>
internal readonly record struct CrowdRun(long Start, int Count, float Evidence, float UsualRate)
{
    public const int Size = 8 + (3 * 4);

    // A burst needs all of these. Evidence is in nats, and a pace is a multiple of the usual rate.
    private const int MinCount = 5;
    private const double MinPace = 3;
    private const double MinCrowding = 2;
    private const double MinTotal = 14;

    /// <summary>Honest crowds are common, so crowding counts toward the total only up to this.</summary>
    private const double MaxCrowding = 6;

    /// <summary>Popularity wanders, so a run of this many days may have twice the usual rate and be no crowd.</summary>
    private const double DaysOfGrowth = 30;

    /// <summary>A burst keeps no more evidence than this, so that a few ordinary ratings end it.</summary>
    private const float MaxBurstEvidence = 6;

    private const double EndingPace = 2;

    /// <summary>A burst ends with a pause of more than a day that is also this many of its mean gaps.</summary>
    private const double EndingGaps = 6;

    public bool IsFinite => float.IsFinite(Evidence + UsualRate);

    /// <summary>Whether one more rating could make it a burst. It errs by a little on the side of yes.</summary>
    public bool IsNearlyBurst => Evidence + ShockEvidence.MaxEvidence + MaxCrowding >= MinTotal - 0.01;

    public static CrowdRun Read(ref FieldReader reader) =>
        new(reader.ReadInt64(), reader.ReadInt32(), reader.ReadSingle(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Start);
        writer.Write(Count);
        writer.Write(Evidence);
        writer.Write(UsualRate);
    }

    /// <summary>With one more rating, in a test against a crowd of the given pace.</summary>
    public CrowdRun With(long time, long now, float evidence, double usualRate, double pace)
    {
        var goesOn = Count > 0
            && Evidence + (Count * Math.Log(pace)) > (pace - 1) * UsualRate * Days.Between(Start, now);
        var run = goesOn
            ? new CrowdRun(Math.Min(Start, time), Count + 1, Evidence + evidence, UsualRate)
            : new CrowdRun(time, 1, evidence, (float)usualRate);
        return run.Evidence > 0 ? run : default;
    }

    /// <summary>Without a rating that is withdrawn, if it was one of the run's.</summary>
    public CrowdRun Without(long time, float evidence)
    {
        if (Count == 0 || time < Start)
        {
            return this;
        }

        var remains = Count > 1 && Evidence > evidence;
        return remains ? this with { Count = Count - 1, Evidence = Evidence - evidence } : default;
    }

    /// <summary>The log likelihood ratio of its levels and its crowding together.</summary>
    public double Strength(long now) => Count == 0 ? 0 : Evidence + Crowding(now);

    public bool IsBurst(long now) =>
        Count >= MinCount
        && Evidence + MaxCrowding >= MinTotal
        && Count >= MinPace * Expected(now)
        && Crowding(now) >= MinCrowding
        && Evidence + Math.Min(Crowding(now), MaxCrowding) >= MinTotal;

    /// <summary>For a run that is a burst: with one more rating, or the default if that rating finds it over.</summary>
    public CrowdRun Continued(long latest, long now, float evidence, double usualRate)
    {
        var next = this with { Count = Count + 1, Evidence = Math.Min(Evidence, MaxBurstEvidence) + evidence };
        var pause = Days.Between(latest, now);
        var hasPaused = pause > 1 + (1.0 / 24) && pause > EndingGaps * Length(latest) / Count;
        var isCrowded = next.Count >= EndingPace * usualRate * Length(now);
        return next.Evidence > 0 && isCrowded && !hasPaused ? next : default;
    }

    private double Length(long now) => Days.Between(Start, now) + Days.ResolutionOf(Start);

    private double Expected(long now) => UsualRate * Length(now) * (1 + (Length(now) / DaysOfGrowth));

    // The log likelihood ratio of a Poisson count at its own rate against the usual one.
    private double Crowding(long now)
    {
        var expected = Expected(now);
        return Count > expected ? (Count * Math.Log(Count / expected)) - Count + expected : 0;
    }
}
