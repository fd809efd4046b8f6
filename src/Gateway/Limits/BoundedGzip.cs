using System.IO.Compression;
using Grpc.Net.Compression;
using Ogive.Gateway.Errors;

namespace Ogive.Gateway.Limits;

/// <summary>Gzip for requests, holding them to the size limit once they are unpacked as well.</summary>
internal sealed class BoundedGzip : ICompressionProvider
{
    public string EncodingName => "gzip";

    public Stream CreateCompressionStream(Stream stream, CompressionLevel? compressionLevel) =>
        new GZipStream(stream, compressionLevel ?? CompressionLevel.Fastest, leaveOpen: true);

    public Stream CreateDecompressionStream(Stream stream)
    {
        using var packed = new GZipStream(stream, CompressionMode.Decompress);
        var unpacked = new MemoryStream();
        Span<byte> piece = stackalloc byte[16_384];
        for (int count; (count = packed.Read(piece)) > 0;)
        {
            if (unpacked.Length + count > MessageLimits.MaxBytes)
            {
                throw Refusals.ExceptionOf(MessageLimits.TooLarge());
            }

            unpacked.Write(piece[..count]);
        }

        unpacked.Position = 0;
        return unpacked;
    }
}
