using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// All that is known of one product. The default value is a product with no ratings, for which the prior stands.
/// Show it through a <see cref="PoolView"/>, which supplies that prior and the pool's sign.
/// </summary>
public readonly record struct ProductState
{
    /// <summary>The length in bytes of the stored form.</summary>
    public const int Size = 1 + 4 + 8 + (2 * 8) + 8 + 8 + Lineage.Size + RefinedProduct.Size;

    private const byte Format = 1;

    /// <summary>The ratings that count.</summary>
    public int Count { get; internal init; }

    /// <summary>The sum of their levels.</summary>
    public long LevelSum { get; internal init; }

    public Gaussian Quality { get; internal init; }

    /// <summary>Whether the state is fit to store: finite, with a positive variance, or else the default.</summary>
    public bool IsProper => Count == 0
        ? this == default
        : Count > 0 && LevelSum >= 0 && Quality.IsProper && double.IsFinite(Fade) && Lineage.IsFinite;

    /// <inheritdoc cref="RaterState.Fade"/>
    internal double Fade { get; init; }

    internal LatestTime Latest { get; init; }

    internal Lineage Lineage { get; init; }

    internal RefinedProduct Refined { get; init; }

    /// <exception cref="InvalidDataException">The bytes are not a stored product.</exception>
    public static ProductState Read(ReadOnlySpan<byte> source)
    {
        var reader = new FieldReader(source, Format, Size, "product");
        return new ProductState
        {
            Count = reader.ReadInt32(),
            LevelSum = reader.ReadInt64(),
            Quality = reader.ReadGaussian(),
            Fade = reader.ReadDouble(),
            Latest = new(reader.ReadInt64()),
            Lineage = Lineage.Read(ref reader),
            Refined = RefinedProduct.Read(ref reader),
        };
    }

    /// <summary>The plain mean of the ratings that count, or null without any.</summary>
    public double? MeanRating(RatingScale scale) => Count == 0 ? null : scale.ValueAt((double)LevelSum / Count);

    /// <summary>Writes <see cref="Size"/> bytes.</summary>
    public void Write(Span<byte> destination)
    {
        var writer = new FieldWriter(destination, Format);
        writer.Write(Count);
        writer.Write(LevelSum);
        writer.Write(Quality);
        writer.Write(Fade);
        writer.Write(Latest.Code);
        Lineage.Write(ref writer);
        Refined.Write(ref writer);
    }
}
