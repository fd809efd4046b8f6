using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;
using Snappier;

namespace Ogive.Files.Records.Parquet;

/// <summary>Unpacks a page into the room that its header declares, and no further.</summary>
internal static class ParquetCodec
{
    public static bool IsKnown(CompressionCodec codec) => Enum.IsDefined(codec) && codec != CompressionCodec.LZO;

    public static void Unpack(CompressionCodec codec, ArraySegment<byte> packed, Span<byte> page)
    {
        var length = codec switch
        {
            _ when page.IsEmpty => 0,
            CompressionCodec.UNCOMPRESSED => packed.AsSpan().TryCopyTo(page) ? packed.Count : -1,
            CompressionCodec.SNAPPY =>
                Snappy.GetUncompressedLength(packed) == page.Length ? Snappy.Decompress(packed, page) : -1,
            CompressionCodec.GZIP => Gunzip(packed, page),
            CompressionCodec.BROTLI => BrotliDecoder.TryDecompress(packed, page, out var written) ? written : -1,
            CompressionCodec.ZSTD => Unzstd(packed, page),
            _ => LZ4Codec.Decode(packed, page),
        };
        if (length != page.Length)
        {
            throw new InvalidDataException("A page is not of its declared size.");
        }
    }

    private static int Gunzip(ArraySegment<byte> packed, Span<byte> page)
    {
        var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using var gzip = new GZipStream(source, CompressionMode.Decompress);
        gzip.ReadExactly(page);
        return gzip.ReadByte() < 0 ? page.Length : -1;
    }

    private static int Unzstd(ArraySegment<byte> packed, Span<byte> page)
    {
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed.AsSpan(), page);
    }
}
