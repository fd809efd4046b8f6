using System.Runtime.InteropServices;

namespace Ogive.Estimation.Ratings;

/// <summary>A rating whose rater and product are numbered from zero. It takes 20 bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
public readonly record struct IndexedRating
{
    private const long Untimed = long.MinValue;

    private readonly long time;

    public IndexedRating(int rater, int product, int level, long? time = null) =>
        (Rater, Product, Level, this.time) = (rater, product, level, time ?? Untimed);

    public int Rater { get; }

    public int Product { get; }

    /// <summary>From zero, as <see cref="RatingScale.TryGetLevel"/> gives it.</summary>
    public int Level { get; }

    /// <summary>Unix milliseconds.</summary>
    public long? Time => time == Untimed ? null : time;
}
