namespace Ogive.Files.Records.Parquet;

/// <summary>
/// One column of one row group, at a byte a row. Responses and ratings take few values, which are kept once as text.
/// Those that come after the first 254 are kept as they were stored.
/// </summary>
internal sealed class ColumnCells
{
    private const byte Null = 0;
    private const byte Rare = byte.MaxValue;

    private readonly byte[] codes;
    private readonly List<string?> common;
    private readonly Func<int, string?> rare;

    private ColumnCells(byte[] codes, List<string?> common, Func<int, string?> rare, int rareCount) =>
        (this.codes, this.common, this.rare, RareCount) = (codes, common, rare, rareCount);

    public int RareCount { get; }

    /// <param name="values">The values that are not null, in order. The array is written over.</param>
    /// <param name="isPresent">Whether a row has a value.</param>
    public static ColumnCells Of<T>(T[] values, int rows, Func<int, bool> isPresent, Func<T, string?> textOf)
        where T : struct
    {
        var codes = new byte[rows];
        var known = new Dictionary<T, byte>();
        List<string?> common = [null];
        var (next, rareCount) = (0, 0);
        for (var row = 0; row < rows; row++)
        {
            if (!isPresent(row))
            {
                codes[row] = Null;
                continue;
            }

            var value = values[next++];
            if (known.TryGetValue(value, out codes[row]))
            {
                continue;
            }

            codes[row] = (byte)common.Count;
            if (codes[row] == Rare)
            {
                values[rareCount++] = value;
            }
            else
            {
                known.Add(value, codes[row]);
                common.Add(textOf(value));
            }
        }

        var rest = values[..rareCount];
        return new ColumnCells(codes, common, index => textOf(rest[index]), rareCount);
    }

    /// <summary>
    /// The text of a row. A pass takes the rows in order, and counts the rare values that it has had.
    /// </summary>
    public string? TextOf(int row, ref int rareSeen) => codes[row] == Rare ? rare(rareSeen++) : common[codes[row]];
}
