using Parquet.Meta;

namespace Ogive.Files.Records.Parquet;

/// <summary>Where one column of one row group is in the file, and how it is packed.</summary>
internal sealed record ColumnChunkPlace(long Start, long Length, CompressionCodec Codec)
{
    /// <summary>Notes the place, and points the chunk's own description at the start of an unpacked copy.</summary>
    public static ColumnChunkPlace Detach(ColumnMetaData chunk)
    {
        var start = chunk.DictionaryPageOffset is > 0 and var dictionary
            && (dictionary < chunk.DataPageOffset || chunk.DataPageOffset == 0)
            ? dictionary
            : chunk.DataPageOffset;
        var place = new ColumnChunkPlace(start, chunk.TotalCompressedSize, chunk.Codec);
        chunk.Codec = CompressionCodec.UNCOMPRESSED;
        chunk.DictionaryPageOffset = null;
        chunk.DataPageOffset = ParquetScratch.PagesStart;
        return place;
    }
}
