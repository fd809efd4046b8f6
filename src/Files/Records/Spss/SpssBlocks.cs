using System.IO.Compression;
using Ogive.Files.Sources;

namespace Ogive.Files.Records.Spss;

/// <summary>The zlib blocks of a .zsav file as one stream. A list at the end of the file says where each is.</summary>
internal sealed class SpssBlocks : ForwardStream
{
    private const int EntryBytes = 24;

    private readonly InputFile file;
    private readonly Stream list;
    private readonly SpssInput entries;
    private int blocksLeft;
    private long nextStart;
    private long bytesLeft;
    private long produced;
    private ZLibStream? block;

    public SpssBlocks(InputFile file, SpssDictionary dictionary)
    {
        this.file = file;
        list = file.Bytes.Open();
        entries = new SpssInput(list, dictionary.IsBigEndian);
        entries.Skip(dictionary.DataStart + sizeof(long));
        entries.Skip(entries.Int64() - list.Position + EntryBytes - sizeof(int));
        blocksLeft = entries.Count();
        nextStart = dictionary.DataStart + EntryBytes;
    }

    public override int Read(Span<byte> buffer)
    {
        while (bytesLeft == 0)
        {
            // Reading on to a block's end is what checks its sum.
            SpssDictionary.Require(block is null || block.ReadByte() < 0);
            if (blocksLeft == 0)
            {
                return 0;
            }

            OpenBlock();
        }

        var read = block!.ReadAtLeast(buffer[..(int)Math.Min(buffer.Length, bytesLeft)], 1);
        bytesLeft -= read;
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        block?.Dispose();
        list.Dispose();
        base.Dispose(disposing);
    }

    private void OpenBlock()
    {
        entries.Skip(sizeof(long));
        var (start, length, packedLength) = (entries.Int64(), entries.Int32(), entries.Int32());
        SpssDictionary.Require(start == nextStart && length >= 0 && packedLength > 0);
        UnpackedStream.CheckDecoded(file, produced += length);
        (blocksLeft, bytesLeft, nextStart) = (blocksLeft - 1, length, start + packedLength);
        var packed = file.Bytes.Open();
        packed.Position = start;
        block?.Dispose();
        block = new ZLibStream(packed, CompressionMode.Decompress);
    }
}
