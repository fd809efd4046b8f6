using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Ogive.Estimation;

namespace Ogive.Storage.Backups;

/// <summary>Reads bytes in the <see cref="BlockFormat"/>, and gives out none whose block it has not checked.</summary>
internal sealed class BlockReader
{
    private const int MaxSignatureBytes = 24;

    private readonly Stream file;
    private readonly string name;
    private readonly byte[] content = new byte[BlockFormat.MaxContentBytes];
    private readonly byte[] packed = new byte[BlockFormat.MaxPackedBytes + SHA256.HashSizeInBytes];
    private byte[] hash = BlockFormat.FirstHash;
    private long blockStart;
    private int filled;
    private int taken;

    /// <param name="name">What errors call the file.</param>
    public BlockReader(Stream file, string name)
    {
        (this.file, this.name) = (file, name);
        ReadSignature();
    }

    /// <summary>How many of the file's bytes have been read.</summary>
    public long Position { get; private set; }

    public void Read(Span<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            if (taken == filled && !ReadBlock())
            {
                throw Damaged();
            }

            var count = Math.Min(bytes.Length, filled - taken);
            content.AsSpan(taken, count).CopyTo(bytes);
            bytes = bytes[count..];
            taken += count;
        }
    }

    /// <summary>Requires the closing block, and nothing after it.</summary>
    public void Finish()
    {
        if (taken < filled || ReadBlock())
        {
            throw Damaged();
        }

        if (file.ReadByte() >= 0)
        {
            throw new InvalidInputException(
                $"{name} goes on after the backup's end, at byte {Position:N0}. If two backups were joined, restore each from its own file.");
        }
    }

    public InvalidInputException Damaged() => new(
        $"{name} is damaged in the block that starts at byte {blockStart:N0}. Copy it again from where it was made, or use another backup.");

    public InvalidInputException Newer(string sign) =>
        new($"{name} was made by a newer version of Ogive: it has {sign}. Restore it with that version or a later one.");

    private InvalidInputException CutOff() => new(
        $"{name} is cut off after {Position:N0} bytes: its backup or a copy of it did not finish. Copy it again, or use another backup.");

    private void ReadSignature()
    {
        var line = new StringBuilder();
        int next;
        while ((next = file.ReadByte()) is not (-1 or '\n') && line.Length < MaxSignatureBytes)
        {
            line.Append((char)next);
        }

        Position = line.Length + (next < 0 ? 0 : 1);
        var (found, expected) = (line.ToString(), $"{BlockFormat.SignatureStart}{BlockFormat.Version}");
        if (next < 0 && expected.StartsWith(found, StringComparison.Ordinal))
        {
            throw CutOff();
        }

        if (found != expected)
        {
            throw found.StartsWith(BlockFormat.SignatureStart, StringComparison.Ordinal)
                ? int.TryParse(found.AsSpan(BlockFormat.SignatureStart.Length), out var version) && version > BlockFormat.Version
                    ? Newer($"format {version}")
                    : Damaged()
                : new InvalidInputException(
                    $"{name} is not an Ogive backup. Give a file that `ogive backup` wrote, unpacked if it was packed since.");
        }
    }

    /// <summary>False at the closing block.</summary>
    private bool ReadBlock()
    {
        blockStart = Position;
        var prefix = Take(BlockFormat.PrefixBytes);
        var length = BinaryPrimitives.ReadInt32LittleEndian(prefix);
        if (BinaryPrimitives.ReadInt32LittleEndian(prefix[sizeof(int)..]) != ~length || length < 0 || length > BlockFormat.MaxPackedBytes)
        {
            throw Damaged();
        }

        var block = Take(length + SHA256.HashSizeInBytes);
        (hash, filled, taken) = (BlockFormat.NextHash(hash, block[..length]), 0, 0);
        return block[length..].SequenceEqual(hash) && (length == 0 || BrotliDecoder.TryDecompress(block[..length], content, out filled))
            ? length > 0
            : throw Damaged();
    }

    private Span<byte> Take(int count)
    {
        var read = file.ReadAtLeast(packed.AsSpan(0, count), count, throwOnEndOfStream: false);
        Position += read;
        return read == count ? packed.AsSpan(0, count) : throw CutOff();
    }
}
