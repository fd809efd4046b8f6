using System.Buffers.Binary;

namespace Ogive.Estimation.Ratings.Formats;

/// <summary>Reads what a <see cref="FieldWriter"/> laid out.</summary>
internal ref struct FieldReader
{
    private ReadOnlySpan<byte> rest;

    public FieldReader(ReadOnlySpan<byte> source, byte format, int size, string subject)
    {
        if (source.Length < size || source[0] != format)
        {
            throw Snapshot.Unreadable(subject);
        }

        rest = source[1..];
    }

    public byte ReadByte()
    {
        var value = rest[0];
        rest = rest[1..];
        return value;
    }

    public int ReadInt32()
    {
        var value = BinaryPrimitives.ReadInt32LittleEndian(rest);
        rest = rest[sizeof(int)..];
        return value;
    }

    public long ReadInt64()
    {
        var value = BinaryPrimitives.ReadInt64LittleEndian(rest);
        rest = rest[sizeof(long)..];
        return value;
    }

    public float ReadSingle() => BitConverter.Int32BitsToSingle(ReadInt32());

    public double ReadDouble() => BitConverter.Int64BitsToDouble(ReadInt64());

    public Gaussian ReadGaussian() => new(ReadDouble(), ReadDouble());
}
