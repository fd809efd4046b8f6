using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Monitoring;

/// <summary>How many ratings a day a product usually gets: the higher of a recent and a long-run average.</summary>
/// <param name="Recent">Its ratings, each faded by its age over <see cref="RecentDays"/>.</param>
/// <param name="LongRun">The same over <see cref="LongRunDays"/>.</param>
internal readonly record struct ArrivalRate(float Recent, float LongRun)
{
    public const int Size = 2 * 4;

    private const double RecentDays = 14;
    private const double LongRunDays = 365;

    /// <summary>A burst raises the rate only this fast: a short one hides no second, and a lasting one ends.</summary>
    private const double DaysToDouble = 10;

    public bool IsFinite => float.IsFinite(Recent + LongRun);

    public static ArrivalRate Read(ref FieldReader reader) => new(reader.ReadSingle(), reader.ReadSingle());

    public void Write(ref FieldWriter writer)
    {
        writer.Write(Recent);
        writer.Write(LongRun);
    }

    /// <summary>For a product first rated so many days ago. One rating is added, so that it is never zero.</summary>
    public double PerDay(double age) => Math.Max(Recent / Exposure(age, RecentDays), LongRunPerDay(age));

    public double LongRunPerDay(double age) => (LongRun + 1) / Exposure(age, LongRunDays);

    public ArrivalRate After(double days) => days == 0
        ? this
        : new((float)(Recent * Math.Exp(-days / RecentDays)), (float)(LongRun * Math.Exp(-days / LongRunDays)));

    /// <summary>With one more rating, or with a sign of −1 one fewer, given so many days ago.</summary>
    public ArrivalRate Counting(int sign, double daysAgo)
    {
        var rating = new ArrivalRate(1, 1).After(daysAgo);
        return new(Math.Max(0, Recent + (sign * rating.Recent)), Math.Max(0, LongRun + (sign * rating.LongRun)));
    }

    /// <summary>After so many days of a burst, at whose end the product has the given age.</summary>
    public ArrivalRate AfterBurst(double days, double age)
    {
        var rate = PerDay(age - days) * Math.Pow(2, days / DaysToDouble);
        return new((float)(rate * Exposure(age, RecentDays)), (float)(After(days).LongRun + (rate * days)));
    }

    // The faded length of a life, whose first day counts whole.
    private static double Exposure(double age, double memory) => memory * (1 - Math.Exp(-(age + 1) / memory));
}
