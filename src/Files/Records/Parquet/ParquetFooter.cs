using System.Buffers.Binary;

namespace Ogive.Files.Records.Parquet;

/// <summary>The description at the end of a Parquet file, checked and cut down to what reading needs.</summary>
internal static class ParquetFooter
{
    private const int MaxNesting = 32;
    private const int SchemaField = 2;
    private const int ChildrenField = 5;

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <summary>A file of nothing but that footer.</summary>
    public static byte[] Checked(InputFile file)
    {
        using var bytes = file.Bytes.Open();
        var tail = new byte[8];
        bytes.Position = Math.Max(bytes.Length - tail.Length, 0);
        bytes.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.AsSpan().EndsWith(Magic) || length > bytes.Length - tail.Length)
        {
            throw new InvalidDataException("The footer is missing.");
        }

        if (length > FileLimits.MaxMetadataBytes)
        {
            throw file.Fault(
                $"its footer is larger than the limit of {FileLimits.MaxMetadataBytes >> 20} MB. "
                    + "Save it with fewer columns or larger row groups.");
        }

        Sources.UnpackedStream.CheckDecoded(file, 100L * length);
        var footer = new byte[length];
        bytes.Position = bytes.Length - tail.Length - length;
        bytes.ReadExactly(footer);
        using var input = new BinaryReader(new MemoryStream(footer));
        var metadata = new ThriftReader(input).Read(ThriftShape.FileMetaData);
        CheckSchema(file, [.. ((List<object>?)metadata[SchemaField] ?? []).Cast<ThriftStruct>()]);

        var copy = new MemoryStream();
        using var output = new BinaryWriter(copy);
        output.Write(Magic);
        metadata.WriteTo(output);
        output.Write((int)copy.Length - Magic.Length);
        output.Write(Magic);
        return copy.ToArray();
    }

    // The schema is a tree, listed depth first with each node's number of children.
    private static void CheckSchema(InputFile file, List<ThriftStruct> schema)
    {
        if (schema.Count - 1 > FileLimits.MaxColumns)
        {
            throw RecordReader.TooWide(file, line: 1);
        }

        var awaited = new Stack<int>([1]);
        foreach (var element in schema)
        {
            if (awaited.Count is 0 or > MaxNesting)
            {
                throw new InvalidDataException("The schema is no tree, or is too deep.");
            }

            awaited.Push(awaited.Pop() - 1);
            awaited.Push(element.Size(ChildrenField));
            while (awaited.TryPeek(out var children) && children == 0)
            {
                awaited.Pop();
            }
        }

        if (awaited.Count > 0)
        {
            throw new InvalidDataException("The schema is cut short.");
        }
    }
}
