namespace Ogive.Files.Sources;

/// <summary>The output of a decompressor, which is stopped as soon as it grows out of all proportion to its input.</summary>
internal sealed class UnpackedStream(InputFile file, Stream unpacked, Func<long> packedBytes) : ForwardStream
{
    private long produced;

    public static void CheckExpansion(InputFile file, long packed, long unpacked)
    {
        if (unpacked > FileLimits.FreeExpansionBytes && unpacked / FileLimits.MaxExpansion > packed)
        {
            throw file.Fault(
                $"it unpacks to more than {FileLimits.MaxExpansion} times its size, like a compression bomb. If you trust it, unpack it first.");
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
