using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>
/// A cumulative sum (CUSUM) test for a step of quality to one side. The run is the latest stretch of ratings that
/// favours one. The default is no run.
/// </summary>
/// <param name="Start">The time of its first rating.</param>
/// <param name="Count">Its ratings.</param>
/// <param name="Evidence">Their log likelihood ratio for the step.</param>
/// <param name="Sites">The product of their sites.</param>
/// <param name="Squares">The sum of each site's precision times the square of its mean.</param>
/// <param name="UsualRate">The product's ratings a day before it began.</param>
internal readonly record struct ShiftRun(
    long Start, int Count, float Evidence, PackedSite Sites, float Squares, float UsualRate)
{
    public const int Size = 8 + (6 * 4);

    // A change needs this evidence for the step that fits best, in nats, from a run that is still going strong.
    private const double MinEvidence = 12;
    private const double MinLiveEvidence = 3;

    // And it must have lasted.
    private const int MinCount = 20;
    private const double MinDays = 30;

    /// <summary>
    /// A run of this many days is long. Unless it is split, it is a change even if it could be forged.
    /// </summary>
    private const double LongDays = 90;

    /// <summary>Above this dispersion a run is split: some ratings have moved, and the rest have not.</summary>
    private const double MaxDispersion = 1.2;

    /// <summary>In a short, split run the usual ratings are taken to be this many standard deviations fewer.</summary>
    private const double CountMargin = 2;

    /// <summary>Evidence cannot be saved up: a shift that has passed is forgotten before it has lasted.</summary>
    private const double MaxEvidence = 9;

    public bool IsFinite => float.IsFinite(Evidence + Sites.Precision + Sites.Shift + Squares + UsualRate);

    /// <summary>
    /// How far its ratings scatter about their own level, as a multiple of what the model expects. A real step moves
    /// them all, whereas some extreme votes among ordinary ones only spread them.
    /// </summary>
    private double Dispersion => Count < 2 ? 1 : Math.Max(1, (Squares - SquareOf(Sites.Unpack())) / (Count - 1));

    private bool IsSplit => Dispersion > MaxDispersion;

    public static ShiftRun Read(ref FieldReader reader) => new(
        reader.ReadInt64(),
        reader.ReadInt32(),
        reader.ReadSingle(),
        PackedSite.Read(ref reader),
        reader.ReadSingle(),
        reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Start);
        writer.Write(Count);
        writer.Write(Evidence);
        Sites.Write(ref writer);
        writer.Write(Squares);
        writer.Write(UsualRate);
    }

    /// <summary>With one more rating, in a test for a step of the given size and sign.</summary>
    public ShiftRun With(long time, Site site, double quality, double step, double usualRate)
    {
        var evidence = Math.Min(Evidence + EvidenceOf(site, quality, step), MaxEvidence);
        if (evidence <= 0)
        {
            return default;
        }

        return new(
            Count == 0 ? time : Math.Min(Start, time),
            Count + 1,
            (float)evidence,
            PackedSite.Of(Sites.Unpack() + site),
            Squares + SquareOf(site),
            Count == 0 ? (float)usualRate : UsualRate);
    }

    /// <summary>Without a rating that is withdrawn, if it was one of the run's.</summary>
    public ShiftRun Without(long time, Site site, double quality, double step)
    {
        if (Count == 0 || time < Start)
        {
            return this;
        }

        var evidence = Math.Min(Evidence - EvidenceOf(site, quality, step), MaxEvidence);
        var sites = Sites.Unpack() - site;
        var remains = Count > 1 && evidence > 0 && sites.Precision > 0;
        var squares = Squares - SquareOf(site);
        return remains ? new(Start, Count - 1, (float)evidence, PackedSite.Of(sites), squares, UsualRate) : default;
    }

    /// <summary>
    /// The step that the run shows, as a mean and a variance, given the belief that holds it and all before it.
    /// </summary>
    public Gaussian StepFrom(Gaussian quality)
    {
        var before = Before(quality);
        var after = Sites.Unpack().ToBelief();
        return after.IsProper ? new(after.Mean - before.Mean, after.Variance + before.Variance) : Gaussian.Standard;
    }

    /// <summary>The log likelihood ratio for the step that fits best; zero unless the run is going strong.</summary>
    public double BestEvidence(Gaussian quality)
    {
        if (Evidence < MinLiveEvidence)
        {
            return 0;
        }

        var step = StepFrom(quality);
        return step.Mean * step.Mean / (2 * step.Variance * Dispersion);
    }

    public bool IsChange(long now, Gaussian quality, Influence influence)
    {
        var days = Days.Between(Start, now);
        var evidence = Count >= MinCount && days >= MinDays ? BestEvidence(quality) : 0;
        if (evidence < MinEvidence)
        {
            return false;
        }

        var genuine = GenuineShare(days, quality, influence);
        return evidence * genuine * genuine >= MinEvidence || (days >= LongDays && !IsSplit);
    }

    /// <summary>How many ratings it has beyond the usual number, for each of that number.</summary>
    public double ExcessPace(long now) => Math.Max(0, (Count / (UsualRate * Days.Between(Start, now))) - 1);

    private static float SquareOf(Site site) =>
        site.Precision > 1e-9 ? (float)(site.Shift * site.Shift / site.Precision) : 0;

    private static double EvidenceOf(Site site, double quality, double step) =>
        step * (site.GradientAt(quality) - (0.5 * step * site.Precision));

    private Gaussian Before(Gaussian quality)
    {
        var before = (Site.Of(quality) - Sites.Unpack()).ToBelief();
        return before.IsProper ? before : quality;
    }

    // Accounts can add ratings, but cannot take the usual ones away. This is the share of the run's pull that is left
    // if every rating beyond the usual number was a vote at the end of the scale.
    private double GenuineShare(double days, Gaussian quality, Influence influence)
    {
        var before = Before(quality);
        var pull = Sites.Unpack().GradientAt(before.Mean);
        var usual = UsualRate * days;
        var margin = IsSplit && days < LongDays ? CountMargin * Math.Sqrt(usual) : 0;
        var surplus = Math.Max(0, Count - usual + margin);
        return Math.Max(0, 1 - (surplus * influence.ExtremePull(before, isUp: pull > 0) / pull));
    }
}
