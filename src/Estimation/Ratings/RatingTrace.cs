using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>What one applied rating leaves in the log: how well it was predicted, and what is needed to withdraw it.</summary>
public readonly record struct RatingTrace
{
    /// <summary>The length in bytes of the stored form.</summary>
    public const int Size = 1 + 4 + PackedRaterSite.Size + 4 + (2 * 8) + 8 + 4 + 4;

    private const byte Format = 1;

    private readonly float logProbability;

    /// <summary>ln p(this rating), before it was learned from.</summary>
    public double LogProbability { get => logProbability; internal init => logProbability = (float)value; }

    internal PackedRaterSite RaterSite { get; init; }

    /// <summary>The rater's fade just after the rating.</summary>
    internal float RaterFade { get; init; }

    /// <summary>In double precision: under drift, a flood of ratings can leave the older ones a millionth of the weight.</summary>
    internal Site ProductSite { get; init; }

    /// <summary>The product's fade just after the rating.</summary>
    internal double ProductFade { get; init; }

    /// <summary>The part of that fade which this rating brought about, and which leaves with it.</summary>
    internal float OwnFade { get; init; }

    /// <summary>The product's count just after the rating, which tells its age once refinement has replaced the fades.</summary>
    internal int ProductCount { get; init; }

    /// <exception cref="InvalidDataException">The bytes are not a stored trace.</exception>
    public static RatingTrace Read(ReadOnlySpan<byte> source)
    {
        var reader = new FieldReader(source, Format, Size, "trace of a rating");
        return new RatingTrace
        {
            LogProbability = reader.ReadSingle(),
            RaterSite = PackedRaterSite.Read(ref reader),
            RaterFade = reader.ReadSingle(),
            ProductSite = new(reader.ReadDouble(), reader.ReadDouble()),
            ProductFade = reader.ReadDouble(),
            OwnFade = reader.ReadSingle(),
            ProductCount = reader.ReadInt32(),
        };
    }

    /// <summary>Writes <see cref="Size"/> bytes.</summary>
    public void Write(Span<byte> destination)
    {
        var writer = new FieldWriter(destination, Format);
        writer.Write(logProbability);
        RaterSite.Write(ref writer);
        writer.Write(RaterFade);
        writer.Write(ProductSite.Precision);
        writer.Write(ProductSite.Shift);
        writer.Write(ProductFade);
        writer.Write(OwnFade);
        writer.Write(ProductCount);
    }
}
