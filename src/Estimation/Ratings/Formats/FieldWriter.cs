using System.Buffers.Binary;

namespace Ogive.Estimation.Ratings.Formats;

/// <summary>Lays out a record of fixed size: a format byte, then little-endian fields.</summary>
internal ref struct FieldWriter
{
    private Span<byte> rest;

    public FieldWriter(Span<byte> destination, byte format)
    {
        destination[0] = format;
        rest = destination[1..];
    }

    public void WriteByte(byte value)
    {
        rest[0] = value;
        rest = rest[1..];
    }

    public void Write(int value)
    {
        BinaryPrimitives.WriteInt32LittleEndian(rest, value);
        rest = rest[sizeof(int)..];
    }

    public void Write(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(rest, value);
        rest = rest[sizeof(long)..];
    }

    public void Write(float value) => Write(BitConverter.SingleToInt32Bits(value));

    public void Write(double value) => Write(BitConverter.DoubleToInt64Bits(value));

    public void Write(Gaussian value)
    {
        Write(value.Mean);
        Write(value.Variance);
    }
}
