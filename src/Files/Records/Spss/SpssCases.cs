using System.Buffers.Binary;

namespace Ogive.Files.Records.Spss;

/// <summary>The cases of a system file, each as the slots that it would have without compression.</summary>
internal sealed class SpssCases : IDisposable
{
    private const int SlotBytes = SpssDictionary.SlotBytes;

    // Any other code is a whole number plus the bias.
    private const byte Padding = 0, End = 252, Verbatim = 253, Spaces = 254, SystemMissing = 255;

    private readonly SpssDictionary dictionary;
    private readonly BufferedStream data;
    private readonly byte[] codes = new byte[SlotBytes];
    private int codeCount;
    private int nextCode;
    private bool hasEnded;

    public SpssCases(InputFile file, SpssDictionary dictionary)
    {
        this.dictionary = dictionary;
        var isPlain = dictionary.Compression != SpssCompression.Zlib;
        data = new BufferedStream(isPlain ? file.Bytes.Open() : new SpssBlocks(file, dictionary), 1 << 16);
        if (isPlain)
        {
            data.Position = dictionary.DataStart;
        }
    }

    /// <summary>Fills in the next case, if there is one.</summary>
    public bool Read(Span<byte> slots)
    {
        if (dictionary.Compression == SpssCompression.None)
        {
            var read = data.ReadAtLeast(slots, slots.Length, throwOnEndOfStream: false);
            return read == slots.Length || (read == 0 ? false : throw new EndOfStreamException());
        }

        for (var at = 0; at < slots.Length; at += SlotBytes)
        {
            var code = NextCode();
            if (code == End)
            {
                return at == 0 ? false : throw new EndOfStreamException();
            }

            Expand(code, slots.Slice(at, SlotBytes));
        }

        return true;
    }

    public void Dispose() => data.Dispose();

    // Codes come eight at a time, and are followed by the slots that they could not stand for.
    private byte NextCode()
    {
        while (!hasEnded)
        {
            if (nextCode == codeCount)
            {
                (nextCode, codeCount) = (0, data.ReadAtLeast(codes, codes.Length, throwOnEndOfStream: false));
            }

            var code = codeCount == 0 ? End : codes[nextCode++];
            hasEnded = code == End;
            if (code != Padding)
            {
                return code;
            }
        }

        return End;
    }

    private void Expand(byte code, Span<byte> slot)
    {
        var number = code == SystemMissing ? double.MinValue : code - dictionary.Bias;
        if (code == Verbatim)
        {
            data.ReadExactly(slot);
        }
        else if (code == Spaces)
        {
            slot.Fill((byte)' ');
        }
        else if (dictionary.IsBigEndian)
        {
            BinaryPrimitives.WriteDoubleBigEndian(slot, number);
        }
        else
        {
            BinaryPrimitives.WriteDoubleLittleEndian(slot, number);
        }
    }
}
