using Ogive.Estimation.Ratings.Formats;

namespace Ogive.Estimation.Ratings.Tuning;

/// <summary>A prior in the coordinates of tuning, to three decimals: enough for a belief to remember which prior it started from.</summary>
internal readonly record struct PriorMark(short Mean, short LogVariance)
{
    public const int Size = 4;

    private const double Resolution = 1.0 / 1024;

    public static PriorMark Of(Gaussian prior) => new(Round(prior.Mean), Round(Math.Log(prior.Variance)));

    public static PriorMark Read(ref FieldReader reader)
    {
        var bits = reader.ReadInt32();
        return new((short)bits, (short)(bits >> 16));
    }

    public void Write(ref FieldWriter writer) => writer.Write((ushort)Mean | (LogVariance << 16));

    /// <summary>The move from an earlier prior to this one, times the scores of the mean and the log variance.</summary>
    public double GainOver(PriorMark earlier, double meanScore, double logVarianceScore) =>
        Resolution * (((Mean - earlier.Mean) * meanScore) + ((LogVariance - earlier.LogVariance) * logVarianceScore));

    private static short Round(double value) => (short)Math.Clamp(Math.Round(value / Resolution), short.MinValue, short.MaxValue);
}
