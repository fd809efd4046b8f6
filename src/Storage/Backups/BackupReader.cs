using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using Ogive.Estimation;

namespace Ogive.Storage.Backups;

/// <summary>
/// Reads a backup once, from its start, holding one block and one row.
/// A file that is damaged, cut off or too new gives an <see cref="InvalidInputException"/> that says which.
/// </summary>
public sealed class BackupReader
{
    /// <summary>The most that either engine keeps in one value.</summary>
    private const int MaxValueBytes = 1 << 30;

    private const int MaxColumns = 1_000;

    private static readonly JsonSerializerOptions HeaderFormat =
        new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    private readonly BlockReader blocks;
    private readonly Dictionary<string, long> counts = [];
    private BackupTag ahead;

    /// <summary>Reads as far as the header.</summary>
    /// <param name="name">What errors call the file.</param>
    public BackupReader(Stream file, string name)
    {
        blocks = new BlockReader(file, name);
        try
        {
            Header = JsonSerializer.Deserialize<BackupHeader>(Read<string>(), HeaderFormat) ?? throw blocks.Damaged();
        }
        catch (JsonException)
        {
            throw blocks.Damaged();
        }

        if (TenantBackup.UnknownAmong(Header.Migrations) is { } migration)
        {
            throw blocks.Newer($"the migration {migration}, from {Header.Release}");
        }
    }

    public BackupHeader Header { get; }

    /// <summary>How many of the file's bytes have been read.</summary>
    public long Position => blocks.Position;

    internal BackupSummary Summary => new(Header, counts);

    /// <summary>Reads to the end, and so checks every byte, without a store.</summary>
    public BackupSummary Check(CancellationToken cancellation = default)
    {
        foreach (var (_, row) in Tables())
        {
            while (TryRead(row))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }

        return Summary;
    }

    /// <summary>Each table, with the row that <see cref="TryRead"/> fills. The sequence ends only once the file is known to be whole.</summary>
    internal IEnumerable<(TenantTable Table, BackupRow Row)> Tables()
    {
        for (ahead = ReadTag(); ahead == BackupTag.Table;)
        {
            var name = Read<string>();
            var table = TenantTable.All.FirstOrDefault(known => known.Name == name) ?? throw blocks.Newer($"the table {name}");
            var width = Read<long>() is > 0 and <= MaxColumns and var count && counts.TryAdd(name, 0) ? (int)count : throw blocks.Damaged();
            string[] columns = [.. Enumerable.Range(0, width).Select(_ => Read<string>())];
            ahead = ReadTag();
            yield return (table, new BackupRow(name, columns));
        }

        if (ahead != BackupTag.End)
        {
            throw blocks.Damaged();
        }

        blocks.Finish();
    }

    /// <summary>Moves to the table's next row, if it has one.</summary>
    internal bool TryRead(BackupRow row)
    {
        if (ahead != BackupTag.Row)
        {
            return false;
        }

        for (var column = 0; column < row.Values.Length; column++)
        {
            row.Values[column] = ReadValue();
        }

        counts[row.Table]++;
        ahead = ReadTag();
        return true;
    }

    internal InvalidInputException Newer(string sign) => blocks.Newer(sign);

    private T Read<T>() => ReadValue() is T value ? value : throw blocks.Damaged();

    private object? ReadValue() => ReadTag() switch
    {
        BackupTag.Null => null,
        BackupTag.Integer => ReadNumber(sizeof(long)),
        BackupTag.Real => BitConverter.Int64BitsToDouble(ReadNumber(sizeof(long))),
        BackupTag.Text => Encoding.UTF8.GetString(ReadBytes()),
        BackupTag.Bytes => ReadBytes(),
        _ => throw blocks.Damaged(),
    };

    private BackupTag ReadTag() => (BackupTag)ReadNumber(sizeof(byte));

    private byte[] ReadBytes()
    {
        var bytes = ReadNumber(sizeof(int)) is <= MaxValueBytes and var length ? new byte[length] : throw blocks.Damaged();
        blocks.Read(bytes);
        return bytes;
    }

    private long ReadNumber(int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        bytes.Clear();
        blocks.Read(bytes[..size]);
        return BinaryPrimitives.ReadInt64LittleEndian(bytes);
    }
}
