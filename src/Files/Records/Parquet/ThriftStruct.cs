namespace Ogive.Files.Records.Parquet;

/// <summary>A structure's fields by id: each a long, a bool, bytes, a list of values or another structure.</summary>
internal sealed class ThriftStruct(ThriftShape shape)
{
    private readonly object?[] values = new object?[shape.Fields!.Length];

    public object? this[int id]
    {
        get => values[id];
        set => values[id] = value;
    }

    /// <summary>A count or a size, which is 0 if it is absent.</summary>
    public int Size(int id) => (values[id] ?? 0L) is long size and >= 0 and <= int.MaxValue
        ? (int)size
        : throw new InvalidDataException("A size is negative.");

    /// <summary>Writes the structure in the compact protocol.</summary>
    public void WriteTo(BinaryWriter output)
    {
        for (var id = 0; id < values.Length; id++)
        {
            if (values[id] is { } value)
            {
                output.Write((byte)(value is false ? ThriftType.False : shape.Fields![id]!.Type));
                output.Write7BitEncodedInt(id << 1);
                Write(output, value, shape.Fields![id]!);
            }
        }

        output.Write((byte)ThriftType.Stop);
    }

    private static void Write(BinaryWriter output, object value, ThriftShape shape)
    {
        switch (value)
        {
            case long number when shape.Type == ThriftType.Byte:
                output.Write((byte)number);
                break;
            case long number:
                output.Write7BitEncodedInt64((number << 1) ^ (number >> 63));
                break;
            case byte[] bytes:
                output.Write7BitEncodedInt(bytes.Length);
                output.Write(bytes);
                break;
            case List<object> list:
                output.Write((byte)(0xF0 | (byte)shape.Element!.Type));
                output.Write7BitEncodedInt(list.Count);
                list.ForEach(element => Write(output, element, shape.Element));
                break;
            case ThriftStruct fields:
                fields.WriteTo(output);
                break;
        }
    }
}
