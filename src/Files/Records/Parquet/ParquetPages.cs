using System.Buffers.Binary;
using System.IO.Hashing;
using Parquet.Meta;

namespace Ogive.Files.Records.Parquet;

/// <summary>
/// The pages of one column of one row group, unpacked, with each size checked before it is allocated.
/// </summary>
/// <param name="reserve">Is told of the bytes that are about to be taken, and throws if they are too many.</param>
internal sealed class ParquetPages(InputFile file, ParquetColumn column, ColumnChunkPlace chunk, Action<long> reserve)
{
    // The fields of PageHeader, and of the headers within it.
    private const int Kind = 1, UnpackedSize = 2, PackedSize = 3, Checksum = 4, V1 = 5, Dictionary = 7, V2 = 8;
    private const int ValueCount = 1, V1Encoding = 2, V1LevelEncoding = 3;
    private const int V2Encoding = 4, V2LevelBytes = 5, V2IsPacked = 7;

    /// <summary>Writes the pages out again, without compression.</summary>
    public void CopyTo(BinaryWriter output, int rows)
    {
        if (!ParquetCodec.IsKnown(chunk.Codec))
        {
            throw Unsupported($"{chunk.Codec} compression");
        }

        using var input = new BinaryReader(new MemoryStream(ReadChunk()));
        var thrift = new ThriftReader(input);
        long values = 0;
        while (values < rows)
        {
            var header = thrift.Read(ThriftShape.PageHeader);
            var page = Unpack(header, input);
            switch ((PageType)header.Size(Kind))
            {
                case PageType.DICTIONARY_PAGE when header[Dictionary] is ThriftStruct dictionary:
                    Require(dictionary.Size(ValueCount) <= (long)page.Length + 1);
                    reserve((long)dictionary.Size(ValueCount) * column.BytesPerValue);
                    break;
                case PageType.DATA_PAGE when header[V1] is ThriftStruct data:
                    Require(!column.IsOptional || (Encoding)data.Size(V1LevelEncoding) == Encoding.RLE);
                    var levelBytes = column.IsOptional ? sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(page) : 0;
                    Require((values += data.Size(ValueCount)) <= rows);
                    page = Decodable(page, data, V1Encoding, levelBytes);
                    break;
                case PageType.DATA_PAGE_V2 when header[V2] is ThriftStruct data:
                    var levels = column.IsOptional ? data.Size(V2LevelBytes) : 0;
                    Require((values += data.Size(ValueCount)) <= rows);
                    page = Decodable(page, data, V2Encoding, levels);
                    break;
                default:
                    throw new InvalidDataException("A page is of no known kind.");
            }

            header[PackedSize] = header[UnpackedSize] = (long)page.Length;
            header.WriteTo(output);
            output.Write(page);
        }
    }

    public static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("A page contradicts its header.");
        }
    }

    private byte[] ReadChunk()
    {
        using var bytes = file.Bytes.Open();
        Require(chunk.Start > 0 && chunk.Length >= 0 && chunk.Length <= bytes.Length - chunk.Start);
        reserve(chunk.Length);
        var packed = new byte[chunk.Length];
        bytes.Position = chunk.Start;
        bytes.ReadExactly(packed);
        return packed;
    }

    private byte[] Unpack(ThriftStruct header, BinaryReader input)
    {
        Require(header.Size(PackedSize) <= input.BaseStream.Length - input.BaseStream.Position);
        var packed = input.ReadBytes(header.Size(PackedSize));
        Require(header[Checksum] is not long checksum || (uint)checksum == Crc32.HashToUInt32(packed));
        reserve(header.Size(UnpackedSize));
        var page = new byte[header.Size(UnpackedSize)];

        // In the second version of a page, the levels stand unpacked before the values.
        var second = (ThriftStruct?)header[V2];
        var levels = second?.Size(V2LevelBytes) ?? 0;
        var codec = second?[V2IsPacked] is false ? CompressionCodec.UNCOMPRESSED : chunk.Codec;
        packed.AsSpan(0, levels).CopyTo(page);
        ParquetCodec.Unpack(codec, new ArraySegment<byte>(packed).Slice(levels), page.AsSpan(levels));
        return page;
    }

    private byte[] Decodable(byte[] page, ThriftStruct header, int encodingField, int levelBytes)
    {
        var encoding = (Encoding)header.Size(encodingField);
        switch (encoding)
        {
            case Encoding.PLAIN or Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY:
                return page;

            // Parquet.Net would take the length before the runs for a run.
            case Encoding.RLE when column.IsBoolean:
                return [.. page.AsSpan(0, levelBytes), .. page.AsSpan(levelBytes + sizeof(int))];

            case var _ when PlainValues.Replaces(encoding):
                var plain = new MemoryStream();
                plain.Write(page, 0, levelBytes);
                var values = new ArraySegment<byte>(page).Slice(levelBytes);
                new PlainValues(column, new BinaryWriter(plain), reserve)
                    .Write(encoding, values, header.Size(ValueCount));
                header[encodingField] = (long)Encoding.PLAIN;
                return plain.ToArray();

            default:
                throw Unsupported($"the encoding {encoding}");
        }
    }

    private Estimation.InvalidInputException Unsupported(string feature) => file.Fault(
        $"the column {Wording.Quote(column.Name)} is stored with {feature}, which cannot be read. "
            + "Save the file with the default settings of pandas, Arrow or DuckDB, or as CSV.");
}
