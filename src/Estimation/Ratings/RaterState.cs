using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// All that is known of one rater. The default value is a rater with no ratings, for whom the prior stands.
/// Show it through a <see cref="PoolView"/>, which supplies that prior, the pool's sign and Muraki's discrimination.
/// </summary>
public readonly record struct RaterState
{
    /// <summary>The length in bytes of the stored form.</summary>
    public const int Size = 1 + 4 + (7 * 8) + (3 * 4) + 8 + (3 * Lineage.Size);

    private const byte Format = 1;

    /// <summary>The ratings that count.</summary>
    public int Count { get; internal init; }

    public Gaussian Leniency => Belief.Leniency;

    public Gaussian Discrimination => Belief.Discrimination;

    /// <summary>The logarithm of the scale of the rater's random error.</summary>
    public Gaussian LogNoise => Belief.LogNoise;

    /// <summary>Whether the state is fit to store: finite, with positive variances, or else the default.</summary>
    public bool IsProper => Count == 0
        ? this == default
        : Count > 0 && Belief.IsProper && float.IsFinite(Fade + Usual.Offset + Usual.Detachment)
            && LeniencyLineage.IsFinite && DiscriminationLineage.IsFinite && LogNoiseLineage.IsFinite;

    internal RaterBelief Belief { get; init; }

    /// <summary>The sum over all drift steps of −ln(the share of earlier information that outlived the step).</summary>
    internal float Fade { get; init; }

    internal UsualLeniency Usual { get; init; }

    internal LatestTime Latest { get; init; }

    internal Lineage LeniencyLineage { get; init; }

    internal Lineage DiscriminationLineage { get; init; }

    internal Lineage LogNoiseLineage { get; init; }

    /// <exception cref="InvalidDataException">The bytes are not a stored rater.</exception>
    public static RaterState Read(ReadOnlySpan<byte> source)
    {
        var reader = new FieldReader(source, Format, Size, "rater");
        return new RaterState
        {
            Count = reader.ReadInt32(),
            Belief = new(reader.ReadGaussian(), reader.ReadGaussian(), reader.ReadDouble(), reader.ReadGaussian()),
            Fade = reader.ReadSingle(),
            Usual = new(reader.ReadSingle(), reader.ReadSingle()),
            Latest = new(reader.ReadInt64()),
            LeniencyLineage = Lineage.Read(ref reader),
            DiscriminationLineage = Lineage.Read(ref reader),
            LogNoiseLineage = Lineage.Read(ref reader),
        };
    }

    /// <summary>Writes <see cref="Size"/> bytes.</summary>
    public void Write(Span<byte> destination)
    {
        var writer = new FieldWriter(destination, Format);
        writer.Write(Count);
        writer.Write(Belief.Leniency);
        writer.Write(Belief.Discrimination);
        writer.Write(Belief.Covariance);
        writer.Write(Belief.LogNoise);
        writer.Write(Fade);
        writer.Write(Usual.Offset);
        writer.Write(Usual.Detachment);
        writer.Write(Latest.Code);
        LeniencyLineage.Write(ref writer);
        DiscriminationLineage.Write(ref writer);
        LogNoiseLineage.Write(ref writer);
    }
}
