using System.Buffers.Binary;

namespace Ogive.Files.Records.Spss;

/// <summary>The numbers and bytes of a system file, in the byte order of the machine that wrote it.</summary>
internal sealed class SpssInput(Stream bytes, bool isBigEndian)
{
    private readonly long length = bytes.Length;

    public long Position => bytes.Position;

    public static double Number(ReadOnlySpan<byte> slot, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(slot) : BinaryPrimitives.ReadDoubleLittleEndian(slot);

    public int Int32()
    {
        Span<byte> word = stackalloc byte[sizeof(int)];
        bytes.ReadExactly(word);
        return isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(word) : BinaryPrimitives.ReadInt32LittleEndian(word);
    }

    public long Int64() => BitConverter.DoubleToInt64Bits(Double());

    public double Double() => Number(Bytes(sizeof(double)), isBigEndian);

    /// <summary>A count of things that follow, and so cannot be more than the bytes that do.</summary>
    public int Count() => (int)Available(Int32());

    public byte[] Bytes(long count)
    {
        SpssDictionary.Require(Available(count) <= FileLimits.MaxMetadataBytes);
        var taken = new byte[count];
        bytes.ReadExactly(taken);
        return taken;
    }

    public void Skip(long count) => bytes.Position += Available(count);

    private long Available(long count) =>
        count >= 0 && count <= length - bytes.Position ? count : throw new EndOfStreamException();
}
