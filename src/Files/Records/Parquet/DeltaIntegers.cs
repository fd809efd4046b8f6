namespace Ogive.Files.Records.Parquet;

/// <summary>Parquet's DELTA_BINARY_PACKED: a first number, then blocks of differences packed into few bits.</summary>
internal static class DeltaIntegers
{
    private const int MaxBlock = 1 << 16;
    private const int MaxBits = 64;

    /// <summary>Reads one run of at most so many numbers. Sums wrap around, as they did for the writer.</summary>
    public static long[] Read(BinaryReader input, int most)
    {
        var (block, parts, count) =
            (input.Read7BitEncodedInt(), input.Read7BitEncodedInt(), input.Read7BitEncodedInt());
        ParquetPages.Require(block is > 0 and <= MaxBlock && parts is > 0 and <= MaxBlock && block % (parts * 8) == 0);
        ParquetPages.Require(count >= 0 && count <= most);
        var numbers = new long[count];
        if (count == 0)
        {
            return numbers;
        }

        numbers[0] = ThriftReader.ReadSigned(input);
        var widths = new byte[parts];
        var packed = new byte[block / parts * sizeof(long)];
        for (var next = 1; next < count;)
        {
            var least = ThriftReader.ReadSigned(input);
            input.ReadExactly(widths);
            for (var part = 0; part < parts && next < count; part++)
            {
                ParquetPages.Require(widths[part] <= MaxBits);
                input.ReadExactly(packed.AsSpan(0, block / parts * widths[part] / 8));
                for (var place = 0; place < block / parts && next < count; place++, next++)
                {
                    numbers[next] = numbers[next - 1] + least + BitsAt(packed, place * widths[part], widths[part]);
                }
            }
        }

        return numbers;
    }

    // The lowest bit comes first.
    private static long BitsAt(byte[] packed, int start, int width)
    {
        UInt128 window = 0;
        for (var at = ((start + width + 7) / 8) - 1; at >= start / 8; at--)
        {
            window = (window << 8) | packed[at];
        }

        return (long)((window >> (start % 8)) & ((UInt128.One << width) - 1));
    }
}
