using Ogive.Estimation.Ratings.Formats;
using Ogive.Estimation.Ratings.Monitoring;
using Ogive.Estimation.Ratings.Updates;

namespace Ogive.Estimation.Ratings;

/// <summary>
/// All that is known of one product. The default value is a product with no ratings, for which the prior stands.
/// Show it through a <see cref="PoolView"/>, which supplies that prior and the pool's sign.
/// </summary>
public readonly record struct ProductState
{
    /// <summary>The most bytes that the stored form takes.</summary>
    public const int Size = PlainSize + ProductMonitor.MaxSize;

    private const int PlainSize = 1 + 4 + 8 + (2 * 8) + 8 + 8 + Lineage.Size + RefinedProduct.Size;

    // The second format is the first with a monitor after it. A state that has none keeps the first.
    private const byte PlainFormat = 1;
    private const byte MonitoredFormat = 2;

    /// <summary>The bytes that this state's stored form takes, up to <see cref="Size"/>.</summary>
    public int StoredSize => IsMonitored ? PlainSize + Monitor.Size : PlainSize;

    /// <summary>The ratings that count.</summary>
    public int Count { get; internal init; }

    /// <summary>The sum of their levels.</summary>
    public long LevelSum { get; internal init; }

    public Gaussian Quality { get; internal init; }

    /// <summary>Whether the state is fit to store: finite, with a positive variance, or else the default.</summary>
    public bool IsProper => Count == 0
        ? this == default
        : Count > 0 && LevelSum >= 0 && Quality.IsProper
            && double.IsFinite(Fade) && Lineage.IsFinite && Monitor.IsFinite;

    /// <inheritdoc cref="RaterState.Fade"/>
    internal double Fade { get; init; }

    internal LatestTime Latest { get; init; }

    internal Lineage Lineage { get; init; }

    internal RefinedProduct Refined { get; init; }

    internal ProductMonitor Monitor { get; init; }

    private bool IsMonitored => Monitor != default;

    /// <exception cref="InvalidDataException">The bytes are not a stored product.</exception>
    public static ProductState Read(ReadOnlySpan<byte> source)
    {
        var isMonitored = source is [MonitoredFormat, ..];
        var reader = new FieldReader(source, isMonitored ? MonitoredFormat : PlainFormat, PlainSize, "product");
        try
        {
            return new ProductState
            {
                Count = reader.ReadInt32(),
                LevelSum = reader.ReadInt64(),
                Quality = reader.ReadGaussian(),
                Fade = reader.ReadDouble(),
                Latest = new(reader.ReadInt64()),
                Lineage = Lineage.Read(ref reader),
                Refined = RefinedProduct.Read(ref reader),
                Monitor = isMonitored ? ProductMonitor.Read(ref reader) : default,
            };
        }
        catch (Exception cutShort) when (cutShort is ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            throw Snapshot.Unreadable("product", cutShort);
        }
    }

    /// <summary>The plain mean of the ratings that count, or null without any.</summary>
    public double? MeanRating(RatingScale scale) => Count == 0 ? null : scale.ValueAt((double)LevelSum / Count);

    /// <summary>Writes <see cref="StoredSize"/> bytes.</summary>
    public void Write(Span<byte> destination)
    {
        var isMonitored = IsMonitored;
        var writer = new FieldWriter(destination, isMonitored ? MonitoredFormat : PlainFormat);
        writer.Write(Count);
        writer.Write(LevelSum);
        writer.Write(Quality);
        writer.Write(Fade);
        writer.Write(Latest.Code);
        Lineage.Write(ref writer);
        Refined.Write(ref writer);
        if (isMonitored)
        {
            Monitor.Write(ref writer);
        }
    }

    /// <summary>
    /// The share of its weight that a rating of the given time would have left by now, had it been learned from then.
    /// It takes the belief for a filter in its steady state.
    /// </summary>
    internal double WeightLeft(DriftRates drift, long time)
    {
        var days = drift.ProductClock == DriftClock.PerDay ? Latest.DaysSince(time) : 0;
        var change = Monitor.Changes.Latest;
        var fade = (days * drift.Quality.Variance / Quality.Variance) + (time < change.Time ? change.Fade : 0);
        return fade > 0 ? Math.Exp(-fade) : 1;
    }
}
