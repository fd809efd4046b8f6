namespace Ogive.Files.Sources;

/// <summary>
/// The output of a decompressor, which is stopped as soon as it grows out of all proportion to its input.
/// </summary>
internal sealed class UnpackedStream(InputFile file, Stream unpacked, Func<long> packedBytes) : ForwardStream
{
    private long produced;

    /// <summary>Checks what the contents of a workbook, a Parquet file or an SPSS file come to.</summary>
    public static void CheckDecoded(InputFile file, long bytes) =>
        CheckExpansion(file, file.Bytes.PackedLength, bytes, remedy: "save it as CSV");

    public static bool IsOutOfProportion(long packed, long unpacked) =>
        unpacked > FileLimits.FreeExpansionBytes && unpacked / FileLimits.MaxExpansion > packed;

    public static void CheckExpansion(InputFile file, long packed, long unpacked, string remedy = "unpack it first")
    {
        if (IsOutOfProportion(packed, unpacked))
        {
            throw file.Fault(
                $"it unpacks to more than {FileLimits.MaxExpansion} times its size, like a compression bomb. "
                    + $"If you trust it, {remedy}.");
        }

        ByteSource.CheckSize(file, unpacked);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var read = unpacked.Read(buffer);
            CheckExpansion(file, packedBytes(), produced += read);
            return read;
        }
        catch (InvalidDataException damage)
        {
            throw ByteSource.Damaged(file, damage);
        }
    }

    protected override void Dispose(bool disposing)
    {
        unpacked.Dispose();
        base.Dispose(disposing);
    }
}
