using Parquet.Meta;
using Physical = Parquet.Meta.Type;

namespace Ogive.Files.Records.Parquet;

/// <summary>
/// Writes a page's values out in the PLAIN encoding. Parquet.Net 6.1 gets DuckDB's differences of 33 bits wrong without
/// a word, cannot join split decimals, and allocates whatever the lengths in such pages declare.
/// </summary>
/// <param name="reserve">Is told of the bytes that are about to be taken, and throws if they are too many.</param>
internal sealed class PlainValues(ParquetColumn column, BinaryWriter output, Action<long> reserve)
{
    public static bool Replaces(Encoding encoding) => encoding
        is Encoding.DELTA_BINARY_PACKED
        or Encoding.DELTA_LENGTH_BYTE_ARRAY
        or Encoding.DELTA_BYTE_ARRAY
        or Encoding.BYTE_STREAM_SPLIT;

    /// <param name="rows">The rows of the page, some of which may have no value.</param>
    public void Write(Encoding encoding, ArraySegment<byte> values, int rows)
    {
        if (values.Count == 0)
        {
            return;
        }

        using var input = new BinaryReader(new MemoryStream(values.Array!, values.Offset, values.Count));
        switch (encoding)
        {
            case Encoding.BYTE_STREAM_SPLIT:
                JoinStreams(values);
                break;
            case Encoding.DELTA_BINARY_PACKED:
                WriteIntegers(DeltaIntegers.Read(input, rows));
                break;
            case Encoding.DELTA_LENGTH_BYTE_ARRAY:
                WriteTexts(input, shared: null, DeltaIntegers.Read(input, rows));
                break;
            default:
                var shared = DeltaIntegers.Read(input, rows);
                WriteTexts(input, shared, shared.Length == 0 ? [] : DeltaIntegers.Read(input, rows));
                break;
        }
    }

    // All the first bytes stand together, then all the second bytes, and so on.
    private void JoinStreams(ReadOnlySpan<byte> streams)
    {
        ParquetPages.Require(column.StoredBytes > 0 && streams.Length % column.StoredBytes == 0);
        var (width, count) = (column.StoredBytes, streams.Length / column.StoredBytes);
        var joined = new byte[streams.Length];
        for (var at = 0; at < joined.Length; at++)
        {
            joined[at] = streams[(at % width * count) + (at / width)];
        }

        output.Write(joined);
    }

    private void WriteIntegers(long[] numbers)
    {
        ParquetPages.Require(column.Type is Physical.INT32 or Physical.INT64);
        reserve((long)numbers.Length * column.StoredBytes);
        foreach (var number in numbers)
        {
            if (column.Type == Physical.INT32)
            {
                output.Write((int)number);
            }
            else
            {
                output.Write(number);
            }
        }
    }

    // Each text is so many bytes that it shares with the one before, and so many of its own.
    private void WriteTexts(BinaryReader input, long[]? shared, long[] own)
    {
        ParquetPages.Require(column.IsBytes && (shared is null || shared.Length == own.Length));
        byte[] text = [];
        for (var (index, length) = (0, 0); index < own.Length; index++)
        {
            var (kept, added) = ((int)(shared?[index] ?? 0), (int)own[index]);
            ParquetPages.Require(kept >= 0 && kept <= length && added >= 0 && added <= input.BaseStream.Length);
            length = kept + added;
            reserve(sizeof(int) + kept);
            Array.Resize(ref text, length <= text.Length ? text.Length : Math.Max(length, text.Length * 2));
            input.ReadExactly(text.AsSpan(kept, added));
            if (column.Type == Physical.BYTE_ARRAY)
            {
                output.Write(length);
            }
            else
            {
                ParquetPages.Require(length == column.StoredBytes);
            }

            output.Write(text, 0, length);
        }
    }
}
