using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace Ogive.Storage.Backups;

/// <summary>Writes a header, tables and rows as <see cref="BackupTag"/> lays them out.</summary>
internal sealed class BackupWriter
{
    private readonly BlockWriter blocks;

    public BackupWriter(Stream file, BackupHeader header)
    {
        blocks = new BlockWriter(file);
        WriteValue(JsonSerializer.Serialize(header, JsonSerializerOptions.Web));

        // In a block of its own, the header of a file that is damaged further on can still be read.
        blocks.EndBlock();
    }

    public void BeginTable(string name, string[] columns)
    {
        Write(BackupTag.Table);
        WriteValue(name);
        WriteValue(columns.Length);
        Array.ForEach(columns, WriteValue);
    }

    public void WriteRow(object?[] values)
    {
        Write(BackupTag.Row);
        foreach (var value in values)
        {
            WriteValue(value);
        }
    }

    public void Finish()
    {
        Write(BackupTag.End);
        blocks.Finish();
    }

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case null or DBNull:
                Write(BackupTag.Null);
                break;
            case int or long:
                Write(BackupTag.Integer, value as int? ?? (long)value, sizeof(long));
                break;
            case double real:
                Write(BackupTag.Real, BitConverter.DoubleToInt64Bits(real), sizeof(long));
                break;
            case string or byte[]:
                var bytes = value as byte[] ?? Encoding.UTF8.GetBytes((string)value);
                Write(value is string ? BackupTag.Text : BackupTag.Bytes, bytes.Length, sizeof(int));
                blocks.Write(bytes);
                break;
            default:
                throw new NotSupportedException($"A backup has no form for a column of {value.GetType().Name}.");
        }
    }

    private void Write(BackupTag tag, long number = 0, int numberBytes = 0)
    {
        Span<byte> bytes = stackalloc byte[1 + sizeof(long)];
        bytes[0] = (byte)tag;
        BinaryPrimitives.WriteInt64LittleEndian(bytes[1..], number);
        blocks.Write(bytes[..(1 + numberBytes)]);
    }
}
