using System.Buffers.Binary;
using System.IO.Compression;

namespace Ogive.Storage.Backups;

/// <summary>Writes bytes in the <see cref="BlockFormat"/>. Until <see cref="Finish"/>, the file reads as one that was cut off.</summary>
internal sealed class BlockWriter
{
    private const int Quality = 3;
    private const int WindowBits = 20;

    private readonly Stream file;
    private readonly byte[] content = new byte[BlockFormat.MaxContentBytes];
    private readonly byte[] packed = new byte[BlockFormat.MaxPackedBytes];
    private byte[] hash = BlockFormat.FirstHash;
    private int filled;

    public BlockWriter(Stream file)
    {
        this.file = file;
        file.Write(BlockFormat.Signature);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            var count = Math.Min(bytes.Length, content.Length - filled);
            bytes[..count].CopyTo(content.AsSpan(filled));
            bytes = bytes[count..];
            if ((filled += count) == content.Length)
            {
                EndBlock();
            }
        }
    }

    public void EndBlock()
    {
        if (filled > 0)
        {
            WriteBlock(BrotliEncoder.TryCompress(content.AsSpan(0, filled), packed, out var length, Quality, WindowBits)
                ? packed.AsSpan(0, length)
                : throw new InvalidOperationException("A block of the backup could not be compressed."));
            filled = 0;
        }
    }

    public void Finish()
    {
        EndBlock();
        WriteBlock([]);
        file.Flush();
    }

    private void WriteBlock(ReadOnlySpan<byte> bytes)
    {
        Span<byte> prefix = stackalloc byte[BlockFormat.PrefixBytes];
        BinaryPrimitives.WriteInt32LittleEndian(prefix, bytes.Length);
        BinaryPrimitives.WriteInt32LittleEndian(prefix[sizeof(int)..], ~bytes.Length);
        file.Write(prefix);
        file.Write(bytes);
        file.Write(hash = BlockFormat.NextHash(hash, bytes));
    }
}
