using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using Parquet.Meta;
using Parquet.Schema;
using Physical = Parquet.Meta.Type;

namespace Ogive.Files.Records.Parquet;

/// <summary>A column with one value to a row, and the text that its logical type gives each stored value.</summary>
internal sealed class ParquetColumn
{
    private const int MaxDecimalDigits = 76;
    private const int MaxDecimalBytes = 32;
    private const long NanosecondsPerTick = 100;

    private static readonly long Epoch = DateTime.UnixEpoch.Ticks;

    private readonly LogicalType? logical;
    private readonly ConvertedType? converted;
    private readonly int? scale;

    /// <summary>
    /// Takes the logical type off the element, so that Parquet.Net gives the values as they are stored.
    /// </summary>
    public ParquetColumn(SchemaElement element)
    {
        (logical, converted, Type) = (element.LogicalType, element.ConvertedType, element.Type!.Value);
        scale = logical?.DECIMAL?.Scale ?? (converted == ConvertedType.DECIMAL ? element.Scale ?? 0 : null);
        if (scale is < 0 or > MaxDecimalDigits
            || (Type == Physical.FIXED_LEN_BYTE_ARRAY && element.TypeLength is not > 0))
        {
            throw new InvalidDataException("A column's type is out of range.");
        }

        StoredBytes = Type switch
        {
            Physical.INT32 or Physical.FLOAT => 4,
            Physical.INT64 or Physical.DOUBLE => 8,
            Physical.FIXED_LEN_BYTE_ARRAY => element.TypeLength!.Value,
            _ => 0,
        };
        (element.LogicalType, element.ConvertedType) = (null, null);
        if (IsBoolean)
        {
            // Parquet.Net looks here for the width of a run's value.
            element.TypeLength = 1;
        }
    }

    public DataField Field { get; set; } = null!;

    /// <summary>With points between the names of nested structures.</summary>
    public string Name => string.Join('.', Field.Path.ToList());

    public Physical Type { get; }

    public bool IsBoolean => Type == Physical.BOOLEAN;

    public bool IsBytes => Type is Physical.BYTE_ARRAY or Physical.FIXED_LEN_BYTE_ARRAY;

    /// <summary>The size of a number or of a fixed array in the file, or else 0.</summary>
    public int StoredBytes { get; }

    public bool IsOptional => Field.MaxDefinitionLevel > 0;

    /// <summary>The memory of one decoded value, apart from the bytes of its text.</summary>
    public int BytesPerValue => IsBytes ? 16 : 8;

    public string TextOf(int value) => IsUnsigned ? TextOf((long)(uint)value) : TextOf((long)value);

    public string TextOf(long value)
    {
        if (scale is { } digits)
        {
            return Decimal(value, digits);
        }

        if (logical?.DATE is not null || converted == ConvertedType.DATE)
        {
            return TypedCell.Date(Epoch + ((Int128)value * TimeSpan.TicksPerDay));
        }

        if (logical?.TIMESTAMP is not null
            || converted is ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS)
        {
            var ticks = Epoch + Ticks(value, logical?.TIMESTAMP?.Unit);
            return TypedCell.Time(ticks, logical?.TIMESTAMP?.IsAdjustedToUTC ?? true);
        }

        if (logical?.TIME is not null || converted is ConvertedType.TIME_MILLIS or ConvertedType.TIME_MICROS)
        {
            return TypedCell.TimeOfDay(Ticks(value, logical?.TIME?.Unit));
        }

        return IsUnsigned
            ? ((ulong)value).ToString(CultureInfo.InvariantCulture)
            : value.ToString(CultureInfo.InvariantCulture);
    }

    public string? TextOf(ReadOnlyMemory<byte> value)
    {
        var bytes = value.Span;
        if (scale is { } digits)
        {
            return bytes.Length <= MaxDecimalBytes
                ? Decimal(new BigInteger(bytes, isBigEndian: true), digits)
                : throw new InvalidDataException("A decimal is too long.");
        }

        if (logical?.UUID is not null)
        {
            return new Guid(bytes, bigEndian: true).ToString();
        }

        if (logical?.FLOAT16 is not null)
        {
            var half = BinaryPrimitives.ReadHalfLittleEndian(bytes);
            return Half.IsNaN(half) ? null : half.ToString(CultureInfo.InvariantCulture);
        }

        // Bytes that are no text may still be ids, and must stay distinct.
        return Utf8.IsValid(bytes) ? System.Text.Encoding.UTF8.GetString(bytes) : Convert.ToHexStringLower(bytes);
    }

    private bool IsUnsigned =>
        logical?.INTEGER?.IsSigned == false || converted is ConvertedType.UINT_32 or ConvertedType.UINT_64;

    private static string Decimal(BigInteger unscaled, int scale)
    {
        var digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        var fraction = digits[^scale..].TrimEnd('0');
        return $"{(unscaled.Sign < 0 ? "-" : "")}{digits[..^scale]}{(fraction == "" ? "" : ".")}{fraction}";
    }

    private Int128 Ticks(long value, global::Parquet.Meta.TimeUnit? unit) =>
        unit?.NANOS is not null ? value / NanosecondsPerTick
        : unit?.MICROS is not null || converted is ConvertedType.TIMESTAMP_MICROS or ConvertedType.TIME_MICROS
            ? (Int128)value * TimeSpan.TicksPerMicrosecond
            : (Int128)value * TimeSpan.TicksPerMillisecond;
}
