namespace Ogive.Files.Records.Parquet;

/// <summary>
/// Reads Thrift's compact protocol without trusting it. Parquet.Net believes every length, type and depth that it
/// meets, and so is only given what was read here and written again.
/// </summary>
internal sealed class ThriftReader(BinaryReader input)
{
    private const int MaxDepth = 32;

    // An element takes one byte on the wire and some 300 in memory, where a true one takes at least this many.
    private const int LeastBytesPerStruct = 3;

    private readonly long end = input.BaseStream.Length;

    public ThriftStruct Read(ThriftShape shape) => ReadStruct(shape, depth: 0)!;

    /// <summary>A number of seven bits to a byte, whose lowest bit is its sign.</summary>
    public static long ReadSigned(BinaryReader input)
    {
        var zigzag = input.Read7BitEncodedInt64();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private static InvalidDataException Malformed() => new("A Thrift structure is malformed.");

    // Without a shape, a value is passed over.
    private object? ReadValue(ThriftType type, ThriftShape? shape, int depth)
    {
        if (depth > MaxDepth
            || (shape is not null && shape.Type != (type == ThriftType.False ? ThriftType.True : type)))
        {
            throw Malformed();
        }

        return type switch
        {
            ThriftType.True or ThriftType.False => type == ThriftType.True,
            ThriftType.Byte => (long)input.ReadByte(),
            ThriftType.I16 or ThriftType.I32 => (long)checked((int)ReadSigned(input)),
            ThriftType.I64 => ReadSigned(input),
            ThriftType.Double => input.ReadDouble(),
            ThriftType.Binary => input.ReadBytes(Bounded(input.Read7BitEncodedInt())),
            ThriftType.List or ThriftType.Set => ReadList(shape?.Element, depth + 1),
            ThriftType.Struct => ReadStruct(shape, depth + 1),
            _ => throw Malformed(),
        };
    }

    private ThriftStruct? ReadStruct(ThriftShape? shape, int depth)
    {
        var fields = shape is null ? null : new ThriftStruct(shape);
        var id = 0;
        for (int header; (header = input.ReadByte()) != (int)ThriftType.Stop;)
        {
            id = header >> 4 == 0 ? (int)ReadSigned(input) : id + (header >> 4);
            var field = shape?.Fields!.ElementAtOrDefault(id);
            var value = ReadValue((ThriftType)(header & 0xF), field, depth);
            if (field is not null)
            {
                fields![id] = value;
            }
        }

        return fields;
    }

    private List<object> ReadList(ThriftShape? element, int depth)
    {
        var header = input.ReadByte();
        var count = Bounded(header >> 4 == 0xF ? input.Read7BitEncodedInt() : header >> 4);

        // In a list, unlike in a field, a bool takes a byte.
        var type = (ThriftType)(header & 0xF);
        type = type is ThriftType.True or ThriftType.False ? ThriftType.Byte : type;
        var list = new List<object>();
        for (var index = 0; index < count; index++)
        {
            var start = input.BaseStream.Position;
            var value = ReadValue(type, element, depth);
            if (element is not null)
            {
                var isHollow = type == ThriftType.Struct && input.BaseStream.Position - start < LeastBytesPerStruct;
                list.Add(isHollow ? throw Malformed() : value!);
            }
        }

        return list;
    }

    private int Bounded(int length) =>
        length >= 0 && length <= end - input.BaseStream.Position ? length : throw Malformed();
}
